import { appendFileSync, rmSync } from 'node:fs';
import { type FileHandle, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isMainThread } from 'node:worker_threads';
import { type FileWriter, TemporaryStorageError } from '../../engine/source/files.ts';

const CAUSES: Record<string, string> = {
  ENOSPC: 'is full',
  EDQUOT: 'is full',
  EFBIG: 'cannot hold so large a file',
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EACCES: 'may not be written to',
  EROFS: 'is read-only',
};

/** A worker that has been cancelled may add one last file while its folder is being removed. */
const REMOVAL = { recursive: true, force: true, maxRetries: 3, retryDelay: 10 };

const folders = new Set<string>();

/** This process's temporary folders. Any that are left when it exits are removed then. */
export const temporaryFolders: ReadonlySet<string> = folders;

function removeAll(): void {
  for (const folder of folders) rmSync(folder, REMOVAL);
}

/** Without its `code`, the error cannot be taken for one of the input or the output. */
function explainIn(place: string): (error: NodeJS.ErrnoException) => never {
  const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
  return (error) => {
    const cause = CAUSES[error.code ?? ''] ?? `cannot be used (${error.message})`;
    throw new TemporaryStorageError(`The temporary folder ${place} ${cause}. Set ${variable} to one that has room.`);
  };
}

export async function createFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'lode-')).catch(explainIn(tmpdir()));
  if (folders.size === 0) process.on('exit', removeAll);
  folders.add(folder);
  return folder;
}

export async function removeFolder(folder: string): Promise<void> {
  await rm(folder, REMOVAL);
  folders.delete(folder);
  if (folders.size === 0) process.off('exit', removeAll);
}

/** While workers fill every core, a write in Node's thread pool waits for one. So a worker writes by itself. */
async function append(handle: FileHandle, bytes: Uint8Array): Promise<void> {
  if (isMainThread) return handle.appendFile(bytes);
  appendFileSync(handle.fd, bytes);
  // A cancellation is heard only now.
  await setImmediate();
}

export async function createFile(folder: string): Promise<FileWriter> {
  const explain = explainIn(dirname(folder));
  const path = join(folder, crypto.randomUUID());
  const handle = await open(path, 'wx').catch(explain);
  let size = 0;
  return {
    async write(bytes) {
      size += bytes.length;
      await append(handle, bytes).catch(explain);
    },
    async finish() {
      await handle.close().catch(explain);
      return { kind: 'file', path, size };
    },
    abandon: () => handle.close().catch(() => {}),
  };
}
