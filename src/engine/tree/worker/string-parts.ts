import type { Source, Span } from '../../source/source.ts';
import { readStringPart } from './string-part.ts';

/** A string value of any size, unescaped, a part at a time. */
export async function* stringParts(source: Source, value: Span, partBytes: number, signal: AbortSignal) {
  for (let start = value.start; start < value.end; start += partBytes) {
    signal.throwIfAborted();
    const end = Math.min(start + partBytes, value.end);
    yield { text: await readStringPart({ source, value, part: { start, end } }), isLast: end === value.end };
  }
}
