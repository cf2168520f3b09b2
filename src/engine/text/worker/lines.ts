import { CARRIAGE_RETURN, LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import { inputArea } from '../../../kernel/input-area.ts';
import { scanner } from '../../../kernel/scanner.ts';
import type { CallContext } from '../../../pool/types.ts';
import { ByteWindow } from '../../source/byte-window.ts';
import { readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';

const WINDOW_BYTES = 2 ** 22;

function measure(part: Uint8Array) {
  const kernel = scanner();
  const { address, bytes } = inputArea(kernel, part.length);
  bytes.set(part);
  kernel.measureLines(address, address + part.length);
  return { breaks: kernel.lineBreaks.value, lastLineLength: kernel.lastLineLength.value };
}

export async function countLineBreaks({ source, ...span }: Span & { source: Source }): Promise<number> {
  return measure(await readSpan(source, span)).breaks;
}

/** The offset after so many line breaks in a span. */
export async function findLineStart({ source, breaks, ...span }: Span & { source: Source; breaks: number }) {
  const bytes = await readSpan(source, span);
  let at = 0;
  for (let passed = 0; passed < breaks; passed++) at = bytes.indexOf(LINE_FEED, at) + 1;
  return span.start + at;
}

/** The offset of a column, from 1, in the line that starts at `start`; or else of that line's end. */
export function findColumn(
  { source, start, end, column }: Span & { source: Source; column: number },
  { signal }: CallContext,
): Promise<number> {
  let left = column;
  return new ByteWindow(source, Math.min(WINDOW_BYTES, 4 * column)).search(start, end, (part) => {
    signal.throwIfAborted();
    const { breaks, lastLineLength } = measure(part);
    if (breaks === 0 && lastLineLength < left) {
      left -= lastLineLength;
      return -1;
    }
    return part.findIndex((byte, at) => {
      if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && part[at + 1] === LINE_FEED)) return true;
      return (byte & 0xc0) !== 0x80 && --left === 0;
    });
  });
}
