import { randomUUID } from 'node:crypto';
import { createWriteStream, rmSync } from 'node:fs';
import { open, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { UsageError } from './exit-status.ts';

const WRITE_ERRORS: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
};

async function replaceFile(path: string, chunks: AsyncIterable<Uint8Array | string>, mode?: number): Promise<void> {
  // Beside the target, as a rename is atomic only within one file system.
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}.part`);
  const file = await open(draft, 'wx', mode);
  const discard = () => rmSync(draft, { force: true });
  process.once('exit', discard);
  try {
    await pipeline(chunks, file.createWriteStream());
    await rename(draft, path);
  } finally {
    process.off('exit', discard);
    discard();
  }
}

/** The file appears, or replaces the old one, only once it is whole. A pipe or a device is written to directly. */
export async function writeWholeFile(path: string, chunks: AsyncIterable<Uint8Array | string>): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  try {
    if (!old) await replaceFile(path, chunks);
    else if (old.isFile()) await replaceFile(await realpath(path), chunks, old.mode);
    else await pipeline(chunks, createWriteStream(path));
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code === 'ENOSPC') throw new Error(`Cannot write ${path}: the disk is full.`, { cause: error });
    throw WRITE_ERRORS[code] ? new UsageError(`Cannot write ${path}: ${WRITE_ERRORS[code]}.`) : error;
  }
}
