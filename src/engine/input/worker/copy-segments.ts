import type { CallContext } from '../../../pool/types.ts';
import { platformFiles } from '../../source/files.ts';
import { readInto } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';

/** A string is ASCII. */
export type Segment = Source | string;

/** Writes segments one after another to a temporary file. */
export async function copySegments(
  { segments, folder, writeBytes }: { segments: readonly Segment[]; folder: string; writeBytes: number },
  { signal }: CallContext,
): Promise<Source> {
  const file = await platformFiles().createFile(folder);
  const buffer = new Uint8Array(writeBytes);
  let filled = 0;
  try {
    for (const segment of segments) {
      const size = typeof segment === 'string' ? segment.length : segment.size;
      for (let at = 0; at < size; ) {
        signal.throwIfAborted();
        const room = buffer.subarray(filled, filled + size - at);
        if (typeof segment === 'string') new TextEncoder().encodeInto(segment.slice(at), room);
        else await readInto(segment, at, room);
        at += room.length;
        filled = (filled + room.length) % buffer.length;
        if (filled === 0) await file.write(buffer);
      }
    }
    await file.write(buffer.subarray(0, filled));
    return await file.finish();
  } catch (error) {
    await file.abandon();
    throw error;
  }
}
