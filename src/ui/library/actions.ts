import { explain } from '../../library/download/failure.ts';
import { eraseLibrary, removeFromLibrary } from '../../library/storage/files.ts';
import { currentSlot, setSlot, slots } from '../documents/current.ts';
import { fetchAddress } from '../documents/fetch-address.ts';
import { keep } from '../documents/keep.ts';
import { loadDocument } from '../documents/load.ts';
import { setKeepFresh } from '../documents/queue.ts';
import { shared, unshare } from '../documents/shared.ts';
import { toast } from '../kit/toast.tsx';
import { documentId, navigate } from '../shell/location.ts';
import {
  cancelJob,
  type DocumentEntry,
  documents,
  eraseWorkspace,
  jobs,
  removeDocument,
} from '../workspace/connection.ts';

/** Asks the address again, or looks at the file again. */
export async function refresh({ id, name, origin }: DocumentEntry): Promise<void> {
  const slot = currentSlot.peek();
  if (slot?.entry.id === id) return slot.load((load) => loadDocument(load, { patient: true }));
  if (origin.kind !== 'address') return navigate({ documentId: id });
  const fetched = await fetchAddress(origin.url, { patient: true });
  if (fetched.kind === 'failed') throw new Error(`${name} was not refreshed. ${explain(fetched.failure)}`);
  if (fetched.kind === 'unsaved') throw new Error(`${name} is not saved: ${fetched.why}`);
  toast(`${name} is up to date`);
}

export async function keepOffline(entry: DocumentEntry): Promise<void> {
  const bytes = shared('bytes', entry.id);
  if (bytes?.revision !== entry.revision) throw new Error(`Open ${entry.name} first, so that Lode can read its file.`);
  await keep(entry, bytes.blob);
}

export async function keepFresh({ id }: DocumentEntry, on: boolean): Promise<void> {
  if (await setKeepFresh(id, on)) return;
  throw new Error(
    'This browser does not let Lode refresh in the background. Chrome and Edge do, once Lode is installed.',
  );
}

/** Takes a document off the list, with its saved copy. Its bookmarks and notes wait for it to be opened again. */
export async function remove({ id }: DocumentEntry): Promise<void> {
  await stopUsing(id);
  await removeDocument(id);
  unshare(id);
  await removeFromLibrary(id).catch(unlessDenied);
}

export async function eraseEverything(): Promise<void> {
  const ids = new Set([...documents.peek().map(({ id }) => id), ...slots.peek().keys()]);
  await Promise.all([...ids].map(stopUsing));
  await eraseWorkspace();
  for (const id of ids) unshare(id);
  await eraseLibrary().catch(unlessDenied);
}

async function stopUsing(id: string): Promise<void> {
  if (documentId.peek() === id) navigate({ documentId: undefined }, { replace: true });
  const running = jobs.peek().filter((job) => job.documentId === id);
  setSlot(id, undefined);
  await Promise.all(running.map(({ key }) => cancelJob(key)));
}

/** Where storage is denied, nothing was saved. */
function unlessDenied(error: Error): void {
  if (error.name !== 'SecurityError') throw error;
}
