import { explain } from '../../library/shared/failure.ts';
import { eraseLibrary, removeFromLibrary } from '../../library/storage/files.ts';
import { currentSlot, setSlot, slots } from '../documents/current.ts';
import { fetchAddress } from '../documents/fetch-address.ts';
import { keep } from '../documents/keep.ts';
import { loadDocument, requestHeaders } from '../documents/load.ts';
import { setKeepFresh } from '../documents/queue.ts';
import { shared, unshare } from '../documents/shared.ts';
import { toast } from '../kit/toast.tsx';
import { unsubscribe } from '../settings/push-subscription.ts';
import { documentId, navigate } from '../shell/location.ts';
import {
  cancelJob,
  type DocumentEntry,
  documents,
  eraseWorkspace,
  jobs,
  removeDocument,
  settings,
} from '../workspace/connection.ts';

/** Asks the address again, or looks at the file again. */
export async function refresh(entry: DocumentEntry): Promise<void> {
  const { id, origin } = entry;
  const slot = currentSlot.peek();
  if (slot?.entry.id === id) return slot.load((load) => loadDocument(load, { patient: true }));
  if (origin.kind !== 'address') return navigate({ documentId: id });
  await download(entry, origin.url, settings.peek().keepFilesUpTo);
  toast(`${entry.name} is up to date`);
}

async function download({ name }: DocumentEntry, url: string, copyLocalUpTo: number): Promise<void> {
  const fetched = await fetchAddress(url, { patient: true, copyLocalUpTo });
  if (fetched.kind === 'failed') throw new Error(`${name} was not downloaded. ${explain(fetched.failure)}`);
  if (fetched.kind === 'unsaved') throw new Error(`${name} is not saved: ${fetched.why}`);
}

export async function keepOffline(entry: DocumentEntry): Promise<void> {
  if (entry.origin.kind === 'address') return download(entry, entry.origin.url, Number.POSITIVE_INFINITY);
  const bytes = shared('bytes', entry.id);
  if (bytes?.revision !== entry.revision) throw new Error(`Open ${entry.name} first, so that Lode can read its file.`);
  await keep(entry, bytes.blob);
}

export async function keepFresh({ id }: DocumentEntry, on: boolean): Promise<void> {
  if (on && requestHeaders.has(id)) throw new Error('This address needs its header, which Lode never stores.');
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
  await unsubscribe();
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
