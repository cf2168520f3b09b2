import { QueryError } from '../../engine/query/shared/query-error.ts';
import { BACKSLASH, LINE_FEED, QUOTE } from '../../kernel/assembly/scan/bytes.ts';

const NUL_ESCAPE = '\\u0000';

function isEscaped(text: Buffer, offset: number): boolean {
  let start = offset;
  while (text[start - 1] === BACKSLASH) start--;
  return (offset - start) % 2 === 1;
}

/** The start of the first line that is a string with a NUL in it, or -1. */
function findNul(text: Buffer): number {
  for (let at = text.indexOf(NUL_ESCAPE); at >= 0; ) {
    const start = text.lastIndexOf(LINE_FEED, at) + 1;
    const isString = text[start] === QUOTE;
    if (isString && !isEscaped(text, at)) return start;
    at = isString ? at + 1 : text.indexOf(LINE_FEED, at);
    if (at >= 0) at = text.indexOf(NUL_ESCAPE, at);
  }
  return -1;
}

/** As little as can stand for an unfinished line: its first byte, and any escape that it ends in. */
function summaryOf(line: Buffer): Buffer {
  const last = line.lastIndexOf(BACKSLASH);
  const isOpen = last > 0 && last > line.length - NUL_ESCAPE.length && !isEscaped(line, last);
  return Buffer.concat([line.subarray(0, 1), line.subarray(isOpen ? last : line.length)]);
}

/** Fails at a result whose text would read as two, where NUL stands between results. */
export async function* refuseNul(lines: AsyncIterable<Uint8Array<ArrayBuffer>>) {
  let unfinished: Buffer = Buffer.alloc(0);
  for await (const chunk of lines) {
    const text = Buffer.concat([unfinished, chunk]);
    const start = findNul(text);
    if (start >= 0) {
      yield chunk.subarray(0, Math.max(0, start - unfinished.length));
      throw new QueryError('runtime', 'A string that holds NUL cannot be written with --raw-output0.');
    }
    unfinished = summaryOf(text.subarray(text.lastIndexOf(LINE_FEED) + 1));
    yield chunk;
  }
}
