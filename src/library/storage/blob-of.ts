import type { Source } from '../../engine/source/source.ts';
import { fileAt } from '../../platform/browser/opfs.ts';

/** For what a job has spooled. A file is only referred to, so the blob can be read for as long as the source can. */
export async function blobOf(source: Source): Promise<Blob> {
  if (source.kind === 'file') return fileAt(source.path);
  if (source.kind === 'blob') return source.blob;
  throw new TypeError(`A ${source.kind} source cannot be saved.`);
}
