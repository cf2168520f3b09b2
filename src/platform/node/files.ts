import { randomUUID } from 'node:crypto';
import { closeSync, createReadStream, openSync, readSync, rmSync } from 'node:fs';
import { mkdir, open, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Files, platformFiles } from '../../engine/source/files.ts';
import type { Source } from '../../engine/source/source.ts';

let folderOfProcess: string | undefined;

/** Where this process and its workers keep temporary files. It is made on first use, and removed on exit. */
export function scratchFolder(): string {
  if (folderOfProcess) return folderOfProcess;
  const folder = join(tmpdir(), `lode-${randomUUID()}`);
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  folderOfProcess = folder;
  return folder;
}

export function diskFiles(scratch: string): Files {
  return {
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

    async createScratch() {
      await mkdir(scratch, { recursive: true, mode: 0o700 });
      const path = join(scratch, randomUUID());
      const handle = await open(path, 'wx');
      let size = 0;
      return {
        async write(bytes) {
          size += bytes.length;
          await handle.appendFile(bytes);
        },
        async close() {
          await handle.close();
          return { kind: 'file', path, size };
        },
        async abort() {
          await handle.close();
          await rm(path, { force: true });
        },
      };
    },

    removeScratch: async (source) => (source.kind === 'file' ? rm(source.path, { force: true }) : undefined),
  };
}

/** Copies a stream to a temporary file, as the engine reads out of order and more than once. */
export async function streamSource(chunks: AsyncIterable<Uint8Array<ArrayBuffer>>): Promise<Source> {
  const file = await platformFiles().createScratch();
  try {
    for await (const chunk of chunks) await file.write(chunk);
    return await file.close();
  } catch (error) {
    await file.abort();
    throw error;
  }
}

/** The source for a path, which may also name a pipe such as `<(curl …)`. */
export async function fileSource(path: string): Promise<Source> {
  const stats = await stat(path);
  if (!stats.isFile()) return streamSource(createReadStream(path));
  return { kind: 'file', path: resolve(path), size: stats.size };
}
