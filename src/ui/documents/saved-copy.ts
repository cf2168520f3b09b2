import { getRecord } from '../../library/storage/catalog.ts';
import { savedFile } from '../../library/storage/files.ts';
import { fileLock, type SavedCopy } from '../../library/storage/record.ts';
import { holdLock } from '../../platform/browser/locks.ts';
import { indexOnce } from './index-document.ts';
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

export async function showSavedCopy(load: Load, { path, size, revision }: SavedCopy): Promise<void> {
  holdLock(fileLock(path), load.signal);
  load.update({ entry: { ...load.slot.entry, size, revision } });
  await indexOnce(load, { kind: 'file', path, size });
}
