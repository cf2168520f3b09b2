import { readSpan } from '../../source/read.ts';
import { bytesSource, isReadFromBlob, type Source, type Span, sizeOf } from '../../source/source.ts';

const SHORT_BYTES = 2 ** 15;
const MOST_BYTES = 2 ** 21;

/**
 * For many short reads that are known beforehand. Each span gets a source that is good for that span alone, and those
 * that lie close together share one read. Take them in order.
 */
export function readAhead(source: Source, spans: readonly (Span | undefined)[]): (at: number) => Promise<Source> {
  // About what can be read for the fixed cost of one more read.
  const nearBytes = isReadFromBlob(source) ? 2 ** 19 : 2 ** 15;
  let held = { start: 0, end: 0, source };
  return async (at) => {
    const span = spans[at];
    if (!span || sizeOf(span) > SHORT_BYTES) return source;
    if (span.start >= held.start && span.end <= held.end) return held.source;
    let { start, end } = span;
    for (let later = at + 1; later < spans.length; later++) {
      const next = spans[later];
      if (!next) continue;
      const isNear = next.start <= end + nearBytes && next.end >= start - nearBytes && sizeOf(next) <= SHORT_BYTES;
      if (!isNear || end - start > MOST_BYTES) break;
      [start, end] = [Math.min(start, next.start), Math.max(end, next.end)];
    }
    const base = bytesSource(await readSpan(source, { start, end }));
    held = { start, end, source: { kind: 'sliced', size: source.size, base, start: -start } };
    return held.source;
  };
}
