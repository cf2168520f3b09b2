import { pinned } from './pinned.ts';

const CHUNK_BYTES = 1 << 20;

/** A BYOB read detaches its buffer and hands back a new one, so it cannot fill WebAssembly memory directly. */
let spareBuffer: ArrayBuffer | undefined;

function byobReader(blob: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return blob.stream().getReader({ mode: 'byob' });
  } catch {
    return undefined;
  }
}

async function fillFromStream(reader: ReadableStreamBYOBReader, target: Uint8Array): Promise<number> {
  let buffer = spareBuffer ?? new ArrayBuffer(CHUNK_BYTES);
  spareBuffer = undefined;
  let filled = 0;
  while (filled < target.length) {
    const { value } = await reader.read(new Uint8Array(buffer, 0, Math.min(CHUNK_BYTES, target.length - filled)));
    if (!value?.length) return filled;
    target.set(value, filled);
    filled += value.length;
    buffer = value.buffer;
  }
  spareBuffer = buffer;
  return filled;
}

async function fillFromSlice(slice: Blob, target: Uint8Array): Promise<number> {
  const bytes = new Uint8Array(await slice.arrayBuffer());
  target.set(bytes);
  return bytes.length;
}

/** Reads a blob from start to end. A BYOB stream into one reused buffer is several times faster than `arrayBuffer`. */
export class BlobCursor {
  readonly #blob: Blob;
  readonly #reader: ReadableStreamBYOBReader | undefined;
  #offset = 0;

  constructor(blob: Blob) {
    this.#blob = blob;
    this.#reader = byobReader(blob);
  }

  /** Fills `target` with the next bytes. */
  async read(target: Uint8Array): Promise<void> {
    const start = this.#offset;
    this.#offset += target.length;
    const filled = this.#reader
      ? await pinned(this.#reader, (reader) => fillFromStream(reader, target))
      : await fillFromSlice(this.#blob.slice(start, this.#offset), target);
    if (filled < target.length) throw new Error('The file is shorter than it was.');
  }

  /** Even a stream that has given all its bytes holds megabytes of buffers until this, or until it is collected. */
  close(): void {
    // A stream that has failed rejects this too, and `read` has told of that.
    this.#reader?.cancel().catch(() => {});
  }
}

/** Fills `target` from `offset` on. */
export async function readBlob(blob: Blob, offset: number, target: Uint8Array): Promise<void> {
  if (target.length === 0) return;
  const cursor = new BlobCursor(blob.slice(offset, offset + target.length));
  await cursor.read(target).finally(() => cursor.close());
}
