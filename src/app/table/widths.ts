/** The monospace font's advance, rounded up. Measuring each cell would lay the page out. */
const CHARACTER = 7.3;
const PADDING = 22;
/** Room in a header for its menu button. */
const HEADER_EXTRA = 14;
/** Less than half of this is taken by the buttons that a cell shows under the pointer. */
export const NARROWEST = 80;
const WIDEST = 300;
const NARROWEST_KEYS = 140;
/** Scripts whose characters, like emoji, are up to twice as wide as others. */
const WIDE = /[\u1100-\u11ff\u2e80-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

/** Text with a space at either end is shown in quotes. */
const lengthOf = (text = '') => text.length + (text.match(WIDE)?.length ?? 0) + (text === text.trim() ? 0 : 2);

/** A width that fits a column's name and a sample of its cells. */
export function columnWidth(name: string, cells: readonly (string | undefined)[] = []): number {
  const longest = Math.max(0, ...cells.map(lengthOf));
  return Math.ceil(
    Math.min(
      WIDEST,
      Math.max(NARROWEST - PADDING, lengthOf(name) * CHARACTER + HEADER_EXTRA, longest * CHARACTER) + PADDING,
    ),
  );
}

/** Later keys are often longer than the first. They are pinned, so they must leave room for the rest. */
export function keyWidth(fitting: number, screenWidth: number): number {
  return Math.min(Math.max(NARROWEST_KEYS, fitting), Math.round(screenWidth / 3));
}

export function rowHeaderWidth(recordCount: number): number {
  return Math.ceil(Math.max(3, String(recordCount).length) * CHARACTER + PADDING);
}
