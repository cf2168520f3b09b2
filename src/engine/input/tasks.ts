import { readSpan } from '../source/read.ts';
import type { Source } from '../source/source.ts';
import { decodeText } from '../tree/strings.ts';

const CONTEXT_BYTES = 120;

/** The text on either side of an offset, without the characters that its two far ends split. */
async function readAround({ source, offset }: { source: Source; offset: number }) {
  const start = Math.max(0, offset - CONTEXT_BYTES);
  const bytes = await readSpan(source, { start, end: offset + CONTEXT_BYTES });
  const before = decodeText(bytes.subarray(0, offset - start));
  const after = decodeText(bytes.subarray(offset - start));
  return {
    before: start > 0 ? before.replace(/^\ufffd+/, '') : before,
    after: offset + CONTEXT_BYTES < source.size ? after.replace(/\ufffd$/, '') : after,
  };
}

export const inputTasks = { readAround };
