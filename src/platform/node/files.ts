import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Parts } from '../../engine/input/shared/wrapping.ts';
import type { Files } from '../../engine/source/files.ts';
import type { FileSource, Source } from '../../engine/source/source.ts';
import type { LentFolder } from '../../engine/source/temporary-folder.ts';
import { createFile, createFolder, removeFolder } from './temporary-files.ts';

export const diskFiles: Files = {
  // Workers do the reading, and there a blocking read saves a trip through Node's thread pool.
  async read({ path }, offset, target) {
    const descriptor = openSync(path, 'r');
    try {
      for (let filled = 0; filled < target.length; ) {
        const count = readSync(descriptor, target, filled, target.length - filled, offset + filled);
        if (count === 0) throw new Error('The file is shorter than it was.');
        filled += count;
      }
    } finally {
      closeSync(descriptor);
    }
  },
  createFolder,
  createFile,
  removeFolder,
};

export async function fileSource(path: string): Promise<FileSource> {
  return { kind: 'file', path: resolve(path), size: (await stat(path)).size };
}

/** A pipe such as `<(curl …)` is copied, as the engine reads out of order and more than once. */
export async function pathSource(path: string, copies: LentFolder): Promise<Source | Parts> {
  const stats = await stat(path);
  if (stats.isDirectory()) return (await import('./folder-parts.ts')).folderParts(path);
  return stats.isFile() ? fileSource(path) : copies.writeFile(readLazily(path));
}

/** A stream that fails before it is being read would end the process. */
async function* readLazily(path: string): AsyncIterable<Uint8Array<ArrayBuffer>> {
  yield* createReadStream(path);
}
