import type { Framing } from '../../shared/repair-types.ts';
import { isJson, isLiteral } from '../literals/translate-literals.ts';

/** Parsing this many lines is evidence enough. */
const MOST_PARSED = 100;

const WHOLE_SHAPE = /^(\{.*\}|\[.*\]|".*"|[-\d][\d.eE+-]*|true|false|null)$/s;
/** A line of a value that is spread over several. */
const PART_SHAPE = /[,{[]$|^[,}\]]/;

export const isWholeValue = (line: string) => isJson(line) || isLiteral(new TextEncoder().encode(line), 'lines');
export const isPartOfValue = (line: string) => PART_SHAPE.test(line);

/** The lines that are not blank, trimmed, without a last one that the head cuts. */
export function linesOf(text: string, isCut = false): string[] {
  const lines = text.split('\n');
  if (isCut && lines.length > 1) lines.pop();
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** Text is taken for JSON Lines if more of its lines are whole values than are parts of one. */
export function framingOf(text: string, lines: readonly string[]): Framing {
  if (text.startsWith('\x1e')) return 'sequence';
  // Python's pprint puts the pieces of a long string on lines of their own.
  const isPython = /^[[{(]+'/.test(text);
  let wholes = 0;
  let parts = 0;
  let parsed = 0;
  for (const line of lines) {
    if (isPartOfValue(line) || (isPython && /^["']/.test(line))) parts++;
    else if (WHOLE_SHAPE.test(line)) {
      if (isWholeValue(line)) wholes++;
      if (++parsed === MOST_PARSED) break;
    }
  }
  // A tie is one cut line and one whole, unless the first opens an array of records.
  const needed = /^\[|\[$/.test(lines[0] ?? '') ? parts + 1 : parts;
  return lines.length > 1 && wholes >= Math.max(1, needed) ? 'lines' : 'values';
}
