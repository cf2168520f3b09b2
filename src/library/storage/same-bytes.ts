import { pinned } from '../../engine/source/pinned.ts';
import { BLOB_BATCH_BYTES } from '../../engine/source/source.ts';

export async function haveSameBytes(a: Blob, b: Blob): Promise<boolean> {
  if (a.size !== b.size) return false;
  for (let at = 0; at < a.size; at += BLOB_BATCH_BYTES) {
    const read = (blob: Blob) => pinned(blob.slice(at, at + BLOB_BATCH_BYTES), (part) => part.arrayBuffer());
    // Buffers are valid keys, and this compares them natively.
    if (indexedDB.cmp(...(await Promise.all([read(a), read(b)]))) !== 0) return false;
  }
  return true;
}
