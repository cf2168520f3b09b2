import { blobSource } from '../../engine/source/source.ts';
import { getRecord } from '../../library/storage/catalog.ts';
import { savedFile } from '../../library/storage/files.ts';
import { copySource, fileLock, type SavedCopy } from '../../library/storage/record.ts';
import { holdLock } from '../../platform/browser/locks.ts';
import { indexOnce } from './index-document.ts';
import { watch } from './meanwhile.ts';
import { records } from './records.ts';
import type { Load } from './slot.ts';

/** A document's saved copy, if its file is really there. `evicted` if the browser has removed it. */
export async function findSavedCopy(id: string): Promise<SavedCopy | 'evicted' | undefined> {
  try {
    const copy = (await getRecord(id))?.copy;
    return copy && ((await savedFile(id, copy)) ? copy : 'evicted');
  } catch {
    return undefined;
  }
}

export async function showSavedCopy(load: Load, copy: SavedCopy): Promise<void> {
  const { path, size, revision } = copy;
  holdLock(fileLock(path), load.signal);
  load.update({ entry: { ...load.slot.entry, size, revision } });
  await indexOnce(load, copySource(copy));
}

/** Reads a picked file's saved copy in its place whenever there is one, as a sync handle is quicker than a stream. */
export function preferSavedCopy({ slot, signal }: Load, file: Blob): void {
  const { document, entry } = slot.state.peek();
  const pathOfCopy = () => {
    const copy = records.value.get(entry.id)?.copy;
    return copy?.revision === entry.revision ? copy.path : undefined;
  };
  async function choose(path: string | undefined): Promise<void> {
    if (path) holdLock(fileLock(path), signal);
    const copy = path && (await findSavedCopy(entry.id));
    const isThere = typeof copy === 'object' && copy.path === path;
    if (path === pathOfCopy()) document?.readFrom(isThere ? { kind: 'file', path, size: file.size } : blobSource(file));
  }
  watch(pathOfCopy, choose, signal);
}
