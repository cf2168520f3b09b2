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

/** Fills `target` from `offset` on. A BYOB stream into one reused buffer is several times faster than `arrayBuffer`. */
export async function readBlob(blob: Blob, offset: number, target: Uint8Array): Promise<void> {
  if (target.length === 0) return;
  const slice = blob.slice(offset, offset + target.length);
  const reader = byobReader(slice);
  let filled = 0;
  if (reader) {
    let buffer = spareBuffer ?? new ArrayBuffer(CHUNK_BYTES);
    spareBuffer = undefined;
    while (filled < target.length) {
      const { value } = await reader.read(new Uint8Array(buffer));
      if (!value?.length) break;
      target.set(value, filled);
      filled += value.length;
      buffer = value.buffer;
    }
    if (buffer.byteLength > 0) spareBuffer = buffer;
  } else {
    const bytes = new Uint8Array(await slice.arrayBuffer());
    target.set(bytes);
    filled = bytes.length;
  }
  if (filled < target.length) throw new Error('The file is shorter than it was.');
}
