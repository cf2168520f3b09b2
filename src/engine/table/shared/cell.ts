import { kindStartingWith } from '../../document/node.ts';
import { unescapeString, withoutSplitEscape, writtenText } from '../../document/strings.ts';
import type { Cell } from './types.ts';

/** How much of a value's JSON a cell is made from. */
export const CELL_BYTES = 400;

/** From a value's compact JSON, or the start of that. */
export function cellOf(json: string, isCut: boolean): Cell {
  const kind = kindStartingWith(json.charAt(0));
  // A cut in the middle of a character decodes as U+FFFD.
  const head = isCut ? withoutSplitEscape(json.replace(/\ufffd$/, '')) : json;
  const end = isCut ? '…' : '';
  if (kind !== 'string') return { kind, text: head + end };
  const literal = isCut ? `${head}"` : head;
  const written = writtenText(literal);
  return { kind, text: unescapeString(literal) + end, ...(written && { written: written + end }) };
}
