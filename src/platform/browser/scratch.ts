import type { ScratchFile } from '../../engine/source/files.ts';
import { blobSource } from '../../engine/source/source.ts';
import { holdLock, ifUnlocked } from './locks.ts';
import { listFolder, removePath } from './opfs.ts';
import { openWriter } from './opfs-writer.ts';

const FOLDER = 'scratch';

let owner = 'WorkerGlobalScope' in globalThis ? self.name : undefined;

/** `randomUUID` is missing from pages that are served over plain http. */
const randomName = () => crypto.getRandomValues(new BigUint64Array(2)).join('-');
const lockOf = (folder: string) => `lode:${folder}`;

/**
 * Names the folder of this tab's scratch files, on which the tab holds a lock for as long as it lives.
 * The tab gives its workers this name, as a scratch file outlives the worker that wrote it.
 */
export function scratchOwner(): string {
  if (owner === undefined) {
    owner = `lode-engine-${randomName()}`;
    holdLock(lockOf(`${FOLDER}/${owner}`));
  }
  return owner;
}

export async function createScratch(): Promise<ScratchFile> {
  const path = `${FOLDER}/${scratchOwner()}/${randomName()}`;
  const writer = await openWriter(path).catch(() => undefined);
  if (!writer) return blobScratch();
  let size = 0;
  return {
    async write(bytes) {
      size += bytes.length;
      await writer.write(bytes);
    },
    async close() {
      await writer.close();
      return { kind: 'file', path, size };
    },
    async abort() {
      await writer.close().catch(() => {});
      await removePath(path);
    },
  };
}

/** For private windows and other places without OPFS. Browsers page large blobs out to disk where they may. */
function blobScratch(): ScratchFile {
  let parts: Blob[] = [];
  return {
    async write(bytes) {
      parts.push(new Blob([bytes]));
    },
    close: async () => blobSource(new Blob(parts)),
    async abort() {
      parts = [];
    },
  };
}

/** Removes the scratch files of tabs that have closed or crashed. */
export async function sweepScratch(): Promise<void> {
  for (const folder of await listFolder(FOLDER)) await ifUnlocked(lockOf(folder), () => removePath(folder));
}
