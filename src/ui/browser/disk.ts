import type { Destination, Disk } from '../../app/services/page.ts';
import { pinned } from '../../engine/source/pinned.ts';
import { download, existingFile, newFile } from './destination.ts';

/** The parts of the File System Access API that only Chromium has. */
type Asking = FileSystemFileHandle & { requestPermission?(options: { mode: string }): Promise<PermissionState> };
type FolderPicker = (options: { mode: string }) => Promise<FileSystemDirectoryHandle>;

const page = window as { showDirectoryPicker?: FolderPicker };

/** A folder of that name gives a `TypeMismatchError`. */
const isFree = (folder: FileSystemDirectoryHandle, name: string) =>
  pinned(folder, () => folder.getFileHandle(name)).then(
    () => false,
    (error: Error) =>
      error.name === 'TypeMismatchError' ? false : error.name === 'NotFoundError' || Promise.reject(error),
  );

async function createInFolder(pick: FolderPicker, name: string): Promise<Destination> {
  const folder = await pick({ mode: 'readwrite' });
  let free = name;
  for (let count = 2; !(await isFree(folder, free)); count++) {
    free = name.replace(/(?<=.)(\.[^.]*)?(\.gz)?$/, ` (${count})$&`);
  }
  return newFile(await pinned(folder, () => folder.getFileHandle(free, { create: true })));
}

export const disk: Disk = {
  async download(name) {
    // With a type, a browser might change the name to fit it.
    const { copy, ...destination } = await download(name, 'application/octet-stream');
    // The user may download over the file that is being read. Only Chromium is relied on to replace that at the very end.
    return page.showDirectoryPicker ? { ...destination, copy } : destination;
  },
  createInFolder: page.showDirectoryPicker && createInFolder.bind(undefined, page.showDirectoryPicker.bind(window)),
  canReplace: (handle) => 'requestPermission' in handle && 'createWritable' in handle,
  async replace(handle: Asking) {
    const answer = await pinned(handle, async () => handle.requestPermission?.({ mode: 'readwrite' }));
    if (answer === 'granted') return existingFile(handle);
    throw new Error(`The browser did not allow Lode to change ${handle.name}. Allow it, or save a new file.`);
  },
};
