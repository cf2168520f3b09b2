import { kindStartingWith } from '../../document/node.ts';
import { unescapeString, withoutSplitPair } from '../../document/strings.ts';
import type { Cell } from './types.ts';

/** How much of a value's JSON a cell is made from. */
export const CELL_BYTES = 400;

/** Matches every escape, so as to keep in step, and captures those that are whole. */
const ESCAPE = /(\\u.{4}|\\[^u])|\\.*/g;

/** From a value's compact JSON, or the start of that. */
export function cellOf(json: string, isCut: boolean): Cell {
  const kind = kindStartingWith(json.charAt(0));
  if (!isCut) return { kind, text: kind === 'string' ? unescapeString(json) : json };
  // A cut in the middle of a character decodes as U+FFFD.
  const head = json.replace(/\ufffd$/, '');
  return {
    kind,
    text: `${kind === 'string' ? withoutSplitPair(unescapeString(`${head.replace(ESCAPE, '$1')}"`)) : head}…`,
  };
}
