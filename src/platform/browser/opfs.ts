import { pinned } from '../../engine/source/pinned.ts';

/** Other apps may share the origin, so all of Lode's files are in this folder of the origin private file system. */
const ROOT = 'lode';

/** A worker's blocking access to a file. The page's types do not know it. */
export interface SyncAccess {
  read(target: Uint8Array, options: { at: number }): number;
  write(bytes: Uint8Array, options: { at: number }): number;
  truncate(size: number): void;
  flush(): void;
  close(): void;
}

export type FileHandle = Omit<FileSystemFileHandle, 'createSyncAccessHandle'> & {
  createSyncAccessHandle?(options?: { mode: 'read-only' }): Promise<SyncAccess>;
};

export async function folderAt(names: string[], create = false): Promise<FileSystemDirectoryHandle> {
  let folder = await navigator.storage.getDirectory();
  for (const name of [ROOT, ...names])
    folder = await pinned(folder, (above) => above.getDirectoryHandle(name, { create }));
  return folder;
}

async function locate(path: string, create = false): Promise<[folder: FileSystemDirectoryHandle, name: string]> {
  const names = path.split('/');
  return [await folderAt(names.slice(0, -1), create), names.at(-1) ?? ''];
}

export function isNotFound(error: unknown): boolean {
  return error instanceof Error && error.name === 'NotFoundError';
}

export async function fileHandle(path: string, { create = false } = {}): Promise<FileHandle> {
  const [folder, name] = await locate(path, create);
  return pinned(folder, () => folder.getFileHandle(name, { create }));
}

export async function fileAt(path: string): Promise<File> {
  return pinned(await fileHandle(path), (handle) => handle.getFile());
}

/** The paths of a folder's entries. A missing folder has none. */
export async function listFolder(path: string): Promise<string[]> {
  const paths: string[] = [];
  try {
    for await (const name of (await folderAt(path.split('/'))).keys()) paths.push(`${path}/${name}`);
  } catch (error) {
    if (!isNotFound(error)) throw error;
  }
  return paths;
}

const REMOVE_TRIES = 10;
const REMOVE_PAUSE_MS = 150;

/** Removes a file or folder, if it is there. A reader keeps a file open a moment after its last read, so this waits. */
export async function removePath(path: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      const [folder, name] = await locate(path);
      return await pinned(folder, () => folder.removeEntry(name, { recursive: true }));
    } catch (error) {
      if (isNotFound(error)) return;
      if (tries === REMOVE_TRIES) throw error;
      await new Promise((resume) => setTimeout(resume, REMOVE_PAUSE_MS));
    }
  }
}
