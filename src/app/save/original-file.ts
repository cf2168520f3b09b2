import { pinned } from '../../engine/source/pinned.ts';
import { fileRevision } from '../../library/shared/file-revision.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import { fileFacts, type OwnSave, ownSaveKey } from '../documents/loading/load-file.ts';
import { createSharedBlobs } from '../documents/loading/shared-blobs.ts';
import type { Destination, Disk } from '../services/page.ts';
import type { Services } from '../services/services.ts';
import type { Workspace } from '../workspace/workspace.ts';

type Needs = Pick<Services, 'library'> & { readonly workspace: Workspace };

const fileOf = (handle: FileSystemFileHandle) => pinned(handle, () => handle.getFile());

/** Of the file that a document was opened from, if the browser gave one. */
export async function findHandle({ workspace, library }: Needs, { id, origin }: DocumentEntry) {
  if (origin.kind !== 'file') return undefined;
  return createSharedBlobs(workspace).get('bytes', id)?.handle ?? library.getHandle(id).catch(() => undefined);
}

async function checkUnchanged(handle: FileSystemFileHandle, { revision }: DocumentEntry): Promise<void> {
  const file = await fileOf(handle).catch(() => undefined);
  if (!file) throw new Error(`${handle.name} was moved or deleted since it was opened.`);
  if (fileRevision(file) !== revision) {
    throw new Error(`${handle.name} changed on disk since it was opened, so it is not replaced. Your edits are kept.`);
  }
}

/** Writes over the version of a file that the entry names, and over no other. */
export async function replaceOriginal(
  { workspace }: Needs,
  disk: Disk,
  handle: FileSystemFileHandle,
  entry: DocumentEntry,
): Promise<Destination> {
  const destination = await disk.replace(handle);
  const tell = (save?: OwnSave) => workspace.hold(ownSaveKey(entry.id), save);
  let size = 0;
  await checkUnchanged(handle, entry).catch((error) => destination.close().then(() => Promise.reject(error)));
  return {
    ...destination,
    write(bytes) {
      size += bytes.length;
      return destination.write(bytes);
    },
    async copy(slice) {
      size += slice.size;
      await destination.copy(slice);
    },
    async finish() {
      // Before the look, so that the word has reached every tab by the time that one of them sees the file change.
      tell({ size });
      try {
        await checkUnchanged(handle, entry);
        await destination.finish();
      } catch (error) {
        tell(undefined);
        throw error;
      }
    },
  };
}

/** Has every tab open the file as it is now. */
export async function showSavedFile({ workspace }: Needs, handle: FileSystemFileHandle, { id }: DocumentEntry) {
  const file = await fileOf(handle);
  const facts = fileFacts(file);
  workspace.hold(ownSaveKey(id), { size: file.size, revision: facts.revision } satisfies OwnSave);
  createSharedBlobs(workspace).set('bytes', id, { revision: facts.revision, blob: file, handle });
  await workspace.updateDocument(id, facts);
}
