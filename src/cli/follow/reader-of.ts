import type { FileHandle } from 'node:fs/promises';
import type { ReadAt } from '../../engine/follow/cursor.ts';

export function readerOf(handle: FileHandle): ReadAt {
  return async (offset, length) => {
    const { size } = await handle.stat();
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
    const { bytesRead } = await handle.read(bytes, 0, bytes.length, offset);
    return bytes.subarray(0, bytesRead);
  };
}
