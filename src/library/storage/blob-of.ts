import { readSpan } from '../../engine/source/read.ts';
import { BLOB_BATCH_BYTES, type Source } from '../../engine/source/source.ts';
import { fileAt } from '../../platform/browser/opfs.ts';

/** Files are only referred to, so the blob can be read for as long as the source can. */
export async function blobOf(source: Source): Promise<Blob> {
  if (source.kind === 'blob') return source.blob.slice(0, source.size);
  if (source.kind === 'file') return (await fileAt(source.path)).slice(0, source.size);
  if (source.kind === 'sliced') return (await blobOf(source.base)).slice(source.start, source.start + source.size);
  const parts: Blob[] = [];
  if (source.kind === 'joined') {
    for (const part of source.parts) parts.push(await blobOf(part));
  } else {
    for (let start = 0; start < source.size; start += BLOB_BATCH_BYTES) {
      parts.push(new Blob([await readSpan(source, { start, end: start + BLOB_BATCH_BYTES })]));
    }
  }
  return new Blob(parts);
}
