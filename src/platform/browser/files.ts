import type { Files } from '../../engine/source/files.ts';
import type { Source } from '../../engine/source/source.ts';
import { fileAt, removePath } from './opfs.ts';
import { readFile } from './opfs-reader.ts';
import { createFile, createFolder } from './temporary-files.ts';

/** Files in the origin private file system, by slash-separated path. */
export const opfsFiles: Files = {
  read: ({ path }, offset, target) => readFile(path, offset, target),
  createFolder,
  createFile,
  removeFolder: removePath,
};

/** A temporary file's bytes as a blob, without reading them. */
export async function sourceBlob(source: Source): Promise<Blob> {
  if (source.kind === 'blob') return source.blob;
  if (source.kind === 'file') return fileAt(source.path);
  throw new TypeError('Only a temporary file can be had as a blob.');
}
