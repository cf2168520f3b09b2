import { isUtf8 } from 'node:buffer';

/** Where a last character starts that may go on in the next chunk, or else the end. */
function unfinishedStart(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    const byte = bytes[at] as number;
    if (byte >= 0xc0) return at;
    if (byte < 0x80) break;
  }
  return bytes.length;
}

const mended = (bytes: Buffer) => (isUtf8(bytes) ? bytes : Buffer.from(bytes.toString()));

/** Text in an encoding as well-formed UTF-8. Bytes that are not in the encoding read as U+FFFD. */
export async function* asUtf8(chunks: AsyncIterable<Uint8Array>, encoding = 'utf-8'): AsyncGenerator<Uint8Array> {
  if (encoding !== 'utf-8') {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    yield Buffer.from(decoder.decode());
    return;
  }
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([held, chunk]);
    held = bytes.subarray(unfinishedStart(bytes));
    yield mended(bytes.subarray(0, bytes.length - held.length));
  }
  yield mended(held);
}
