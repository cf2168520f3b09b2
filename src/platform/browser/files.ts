import type { Files } from '../../engine/source/files.ts';
import { readBlob } from '../../engine/source/read-blob.ts';

const SCRATCH_FOLDER = 'scratch';

async function locate(path: string, create = false): Promise<[folder: FileSystemDirectoryHandle, name: string]> {
  const names = path.split('/');
  let folder = await navigator.storage.getDirectory();
  for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create });
  return [folder, names.at(-1) ?? ''];
}

/** Files in the origin private file system, by slash-separated path. */
export const opfsFiles: Files = {
  async read({ path }, offset, target) {
    const [folder, name] = await locate(path);
    const handle = await folder.getFileHandle(name);
    await readBlob(await handle.getFile(), offset, target);
  },

  async createScratch() {
    const path = `${SCRATCH_FOLDER}/${crypto.randomUUID()}`;
    const [folder, name] = await locate(path, true);
    const handle = await folder.getFileHandle(name, { create: true });
    const stream = await handle.createWritable();
    let size = 0;
    return {
      async write(bytes) {
        size += bytes.length;
        await stream.write(bytes);
      },
      async close() {
        await stream.close();
        return { kind: 'file', path, size };
      },
      async abort() {
        await stream.abort();
        await folder.removeEntry(name);
      },
    };
  },

  async removeScratch({ path }) {
    const [folder, name] = await locate(path);
    await folder.removeEntry(name);
  },
};
