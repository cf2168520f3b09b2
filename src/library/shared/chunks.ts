import { pinned } from '../../engine/source/pinned.ts';

const BUFFER_BYTES = 1 << 20;

/** Bytes in pieces. A piece is valid only until the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array<ArrayBuffer>>;

/** Gives a stream's next piece, or undefined at its end. */
export type ReadChunk = () => Promise<Uint8Array<ArrayBuffer> | undefined>;

/** Reads into one reused buffer where the browser can, so that a gigabyte leaves no garbage behind. */
export function chunkReader(stream: ReadableStream<Uint8Array<ArrayBuffer>>): ReadChunk {
  try {
    const reader = stream.getReader({ mode: 'byob' });
    let buffer = new ArrayBuffer(BUFFER_BYTES);
    return async () => {
      const { value, done } = await pinned(reader, () => reader.read(new Uint8Array(buffer)));
      // A read takes the buffer away, and even the last gives it back.
      buffer = value?.buffer ?? new ArrayBuffer(1);
      return done ? undefined : value;
    };
  } catch {
    const reader = stream.getReader();
    return async () => (await pinned(reader, () => reader.read())).value;
  }
}

export async function* chunksOf(read: ReadChunk): Chunks {
  for (let chunk = await read(); chunk; chunk = await read()) yield chunk;
}
