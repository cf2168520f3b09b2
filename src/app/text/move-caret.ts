import { BLANK, INK_BITS, LITERAL, NUMBER } from '../../engine/text/shared/text-page.ts';
import type { Sheet } from './sheet.ts';
import type { TextRow } from './text-row.ts';
import type { TextState } from './text-state.ts';

interface From {
  readonly text: TextState;
  readonly sheet: Sheet;
  readonly row: TextRow;
  readonly unit: number;
}

/** Finds where the caret goes. One that goes up or down also gives the column that the next should keep to. */
export type Move = (from: From) => Promise<{ offset: number; goalColumn?: number }>;

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

const isWordAt = ({ page }: TextRow, unit: number) => WORD_CHARACTER.test(page.text.charAt(unit));
const inkAt = ({ page }: TextRow, unit: number) => (page.styles[unit] ?? BLANK) & INK_BITS;

/** To the next place that `isStop`, or else to the near end of the next row. */
function along(step: 1 | -1, isStop: (row: TextRow, unit: number) => boolean): Move {
  return async ({ sheet, row, unit }) => {
    for (let at = unit + step; at >= row.from && at < row.to; at += step) {
      const isEdge = at === row.from || at === row.to - 1;
      if (!row.isJoined(at) && (isEdge || isStop(row, at))) return { offset: row.offsetOf(at) };
    }
    const next = await sheet.rowFrom(row, step);
    const isSame = next.pageNumber === row.pageNumber && next.index === row.index;
    return { offset: next.stopAt(isSame ? unit : step > 0 ? next.from : next.to) };
  };
}

export const byCharacter = (step: 1 | -1) => along(step, () => true);

export const byWord = (step: 1 | -1) => along(step, (row, unit) => isWordAt(row, unit) && !isWordAt(row, unit - 1));

export function byRows(count: (text: TextState) => number): Move {
  return async ({ text, sheet, row, unit }) => {
    const goalColumn = text.goalColumn ?? row.indent + unit - row.from;
    const next = await sheet.rowFrom(row, count(text));
    return { offset: next.stopAt(next.from + goalColumn - next.indent), goalColumn };
  };
}

/** To the end of the indentation, and from there to the very start. */
export const toRowStart: Move = async ({ row, unit }) => {
  let first = row.from;
  while (first < row.to - 1 && inkAt(row, first) === BLANK) first++;
  return { offset: row.stopAt(first === unit ? row.from : first) };
};

export const toRowEnd: Move = async ({ row }) => ({ offset: row.stopAt(row.to) });
export const toStart: Move = async () => ({ offset: 0 });
export const toEnd: Move = async ({ sheet }) => ({ offset: sheet.size });

export async function moveCaret(text: TextState, move: Move, extend: boolean): Promise<void> {
  const sheet = text.viewport.sheet.peek();
  if (!sheet) return;
  const from = text.caret.peek().offset;
  const row = await sheet.rowAt(from);
  const { offset, goalColumn } = await move({ text, sheet, row, unit: row.unitAt(from) });
  // A row that has no line end has no place for the caret after its last character, yet that must be selectable.
  await text.moveTo(extend && move === toRowEnd ? row.textEnd : offset, { extend });
  text.goalColumn = goalColumn;
}

export function selectAll(text: TextState): void {
  text.caret.value = { anchor: text.viewport.sheet.peek()?.size ?? 0, offset: 0 };
}

/** Selects the word or the number that is at a unit, or else the character. */
export function selectWord(text: TextState, row: TextRow, unit: number): void {
  const ink = inkAt(row, unit);
  const isAtom = ink === NUMBER || ink === LITERAL;
  const belongs = (at: number) => (isAtom ? inkAt(row, at) === ink : isWordAt(row, unit) && isWordAt(row, at));
  let [from, to] = [unit, unit + 1];
  while (from > row.from && belongs(from - 1)) from--;
  while (to < row.to && (belongs(to) || row.isJoined(to))) to++;
  text.caret.value = { anchor: row.stopAt(from), offset: row.offsetOf(to) };
}
