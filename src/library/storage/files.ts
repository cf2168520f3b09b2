import { randomId } from '../../common/random-id.ts';
import { ifUnlocked } from '../../platform/browser/locks.ts';
import { fileAt, isNotFound, listFolder, removePath } from '../../platform/browser/opfs.ts';
import { allRecords, deleteRecords, getRecord, updateRecord } from './catalog.ts';
import { fileLock, type LibraryRecord, pathsOf, type SavedCopy } from './record.ts';

const FOLDER = 'library-1';

export function newPath(): string {
  return `${FOLDER}/${randomId()}`;
}

/** The file behind a saved copy, a previous one or a candidate. If the browser has evicted it, the record stops claiming it. */
export async function savedFile(id: string, copy: SavedCopy): Promise<File | undefined> {
  const file = await fileAt(copy.path).catch((error) => (isNotFound(error) ? undefined : Promise.reject(error)));
  if (file?.size === copy.size) return file;
  for (const field of ['copy', 'candidate', 'previous'] as const) {
    await updateRecord(id, { [field]: undefined }, (record) => record[field]?.path === copy.path);
  }
  return undefined;
}

export async function savedIndex(id: string, revision: string): Promise<File | undefined> {
  const index = (await getRecord(id))?.index;
  return index?.revision === revision ? fileAt(index.path) : undefined;
}

/** Removes the files that no record names and nobody is using: old versions, and what a crash left. */
export async function sweepLibrary(): Promise<void> {
  const named = async () => new Set((await allRecords()).flatMap(pathsOf));
  const before = await named();
  for (const path of await listFolder(FOLDER)) {
    if (before.has(path)) continue;
    // Its writer may have finished since the records were read.
    await ifUnlocked(fileLock(path), async () => (await named()).has(path) || removePath(path));
  }
}

/** Forgets a document and removes its files, even those that a tab is reading. */
export async function removeFromLibrary(id: string): Promise<void> {
  const record: LibraryRecord = (await getRecord(id)) ?? { id };
  await deleteRecords(id);
  await Promise.all(pathsOf(record).map(removePath));
}

/** Gives up a document's files but not its place in the workspace. A tab that is reading the copy may go on. */
export async function removeCopy(id: string): Promise<void> {
  const files = { copy: undefined, candidate: undefined, previous: undefined, index: undefined, draft: undefined };
  await updateRecord(id, { ...files, queued: false, keepFresh: false, keepPrevious: false });
  await sweepLibrary();
}

export async function eraseLibrary(): Promise<void> {
  await deleteRecords();
  await removePath(FOLDER);
}
