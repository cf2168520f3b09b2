import { rewritePrefixes } from '../../../../kernel/prefix-rewriter.ts';
import { decodeHead } from '../../../document/strings.ts';
import { isPartOfValue, isWholeValue, linesOf } from './framing.ts';

const OPENS_LONG_VALUE = /^[[{]\s*(["'[{]|\w+\s*:|$)/;
/** Parsing this many lines is evidence enough. */
const MOST_PARSED = 100;

/** How many lines of the head are records with text before them. None, if they look like parts of a longer value. */
export function countPrefixedLines(head: Uint8Array, lines: readonly string[], isJsonLines: boolean): number {
  const [first = ''] = lines;
  const written = new Set(lines);
  const rewritten = linesOf(decodeHead(rewritePrefixes(head, true).output));
  const records = rewritten.filter((line) => line.startsWith('{"@prefix":') && !written.has(line));
  if (!records.slice(0, MOST_PARSED).some(isWholeValue)) return 0;
  // Among more lines of plain JSON, such a line is likelier a message that quotes an object.
  if (isJsonLines) return lines.filter((line) => /^\{".*\}$/.test(line)).length > records.length ? 0 : records.length;
  const isInValue = OPENS_LONG_VALUE.test(first) && isPartOfValue(first);
  return isInValue || lines.filter(isPartOfValue).length >= 2 * records.length ? 0 : records.length;
}
