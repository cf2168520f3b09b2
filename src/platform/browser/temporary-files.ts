import { blobWriter, type FileWriter, TemporaryStorageError } from '../../engine/source/files.ts';
import { holdLock, ifUnlocked } from './locks.ts';
import { folderAt, listFolder, removePath } from './opfs.ts';
import { openWriter, type Writer } from './opfs-writer.ts';

export const ROOT = 'scratch';

/** `randomUUID` is missing from pages that are served over plain http. */
const randomName = () => crypto.getRandomValues(new BigUint64Array(2)).join('-');
export const lockOf = (folder: string) => `lode:${folder}`;

let tabFolder: string | undefined;
let isOnDisk = false;

/** Holds all of this tab's temporary folders. The tab has a lock on it for as long as it lives. */
function folderOfTab(): string {
  if (tabFolder === undefined) {
    tabFolder = `${ROOT}/${randomName()}`;
    holdLock(lockOf(tabFolder));
  }
  return tabFolder;
}

/** Where the folder cannot be made, its files are blobs. */
export async function createFolder(): Promise<string> {
  const folder = `${folderOfTab()}/${randomName()}`;
  if (await folderAt(folder.split('/'), true).catch(() => undefined)) isOnDisk = true;
  return folder;
}

function explainFullStorage(error: Error): never {
  if (error.name !== 'QuotaExceededError') throw error;
  const advice = 'Free some disk space, or remove documents from the library.';
  throw new TemporaryStorageError(`The browser’s storage is full, so a temporary file cannot be written. ${advice}`);
}

let lastFolder: { readonly path: string; readonly handle: FileSystemDirectoryHandle } | undefined;

/** Finding a folder takes a trip to another process for each name in its path, and unpacking makes many files in one. */
async function openInFolder(path: string, name: string): Promise<Writer> {
  if (lastFolder?.path !== path) lastFolder = { path, handle: await folderAt(path.split('/')) };
  return openWriter(await lastFolder.handle.getFileHandle(name, { create: true }));
}

export async function createFile(folder: string): Promise<FileWriter> {
  const name = randomName();
  const path = `${folder}/${name}`;
  const writer = await openInFolder(folder, name).catch(() => undefined);
  // As in a private window.
  if (!writer) return blobWriter();
  let size = 0;
  return {
    async write(bytes) {
      size += bytes.length;
      await writer.write(bytes).catch(explainFullStorage);
    },
    async finish() {
      await writer.close().catch(explainFullStorage);
      return { kind: 'file', path, size };
    },
    abandon: () => writer.close().catch(() => {}),
  };
}

/** False if this tab's files were swept while it had no lock on them. It waits for a sweep that is under way. */
export async function areTemporaryFilesKept(): Promise<boolean> {
  const folder = tabFolder;
  if (!folder || !isOnDisk) return true;
  const exists = () => folderAt(folder.split('/')).then(Boolean, () => false);
  isOnDisk = await navigator.locks.request(lockOf(folder), { mode: 'shared' }, exists);
  return isOnDisk;
}

/** Removes the temporary files of tabs that have closed or crashed. */
export async function sweepTemporaryFiles(): Promise<void> {
  for (const folder of await listFolder(ROOT)) await ifUnlocked(lockOf(folder), () => removePath(folder));
}
