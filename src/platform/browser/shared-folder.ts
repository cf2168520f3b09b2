import type { Closable } from '../../common/ownership.ts';
import { holdLock, ifUnlocked } from './locks.ts';
import { folderAt, removePath } from './opfs.ts';
import { lockOf, ROOT } from './temporary-files.ts';

export interface SharedFolder extends Closable {
  /** Makes the folder. Where that cannot be done, its files are blobs. */
  path(): Promise<string>;
}

/** A folder of temporary files that lasts as long as any tab holds it. */
export async function holdSharedFolder(name: string): Promise<SharedFolder> {
  const folder = `${ROOT}/${name}`;
  const lock = holdLock(lockOf(folder));
  // Requests are granted in order, so this waits for any sweep that is under way.
  const inTurn = async () => navigator.locks.request(lockOf(folder), { mode: 'shared' }, () => {});
  await inTurn().catch(() => {});
  return {
    async path() {
      await folderAt(folder.split('/'), true).catch(() => {});
      return folder;
    },
    async close() {
      lock.close();
      await inTurn()
        .then(() => ifUnlocked(lockOf(folder), () => removePath(folder)))
        .catch(() => {});
    },
  };
}
