import type { Cell } from '../../engine/table/shared/types.ts';

/** The monospace font's advance, rounded up. Measuring each cell would lay the page out. */
const CHARACTER = 7.3;
const PADDING = 22;
/** Room in a header for its menu button. */
const HEADER_EXTRA = 14;
const WIDEST = 300;
const KEY_WIDTH = 180;

/** A width that fits a column's name and a sample of its cells. */
export function columnWidth(name: string, cells: readonly (Cell | undefined)[] = []): number {
  const longest = Math.max(0, ...cells.map((cell) => cell?.text.length ?? 0));
  return Math.ceil(Math.min(WIDEST, Math.max(name.length * CHARACTER + HEADER_EXTRA, longest * CHARACTER) + PADDING));
}

export function rowHeaderWidth(holdsKeys: boolean, recordCount: number, screenWidth: number): number {
  if (holdsKeys) return Math.min(KEY_WIDTH, Math.round(screenWidth / 3));
  return Math.ceil(Math.max(3, String(recordCount).length) * CHARACTER + PADDING);
}
