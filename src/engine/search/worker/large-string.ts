import type { Source, Span } from '../../source/source.ts';
import { stringParts } from '../../tree/worker/string-parts.ts';
import { indexOfMatch } from '../shared/pattern.ts';
import { excerpt } from './excerpt.ts';

/** In a string that is read in parts, an expression sees at least this many characters on each side of a place. */
export const CONTEXT_CHARACTERS = 2 ** 16;

/** An excerpt at the first match in a string of any size, or undefined. */
export async function searchLargeString(
  source: Source,
  value: Span,
  regexp: RegExp,
  { partBytes, signal }: { partBytes: number; signal: AbortSignal },
): Promise<string | undefined> {
  const context = Math.max(CONTEXT_CHARACTERS, regexp.source.length);
  let window = '';
  let searched = 0;
  for await (const { text, isLast } of stringParts(source, value, partBytes, signal)) {
    window += text;
    // A match that starts later might depend on what is still to come, as `$` does.
    const settled = isLast ? Number.POSITIVE_INFINITY : window.length - context;
    if (settled <= searched) continue;
    const index = indexOfMatch(regexp, window, searched);
    if (index >= 0 && index < settled) return excerpt(window, index, !isLast);
    searched = Math.min(settled, context);
    window = window.slice(settled - searched);
  }
  return undefined;
}
