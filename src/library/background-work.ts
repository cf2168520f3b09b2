/** What the service worker asks of the library. */
import { randomId } from '../common/random-id.ts';
import { updateContentIndex } from './content-index.ts';
import { download, type Outcome } from './download/download.ts';
import { announce, notify } from './notifications.ts';
import { pushedAddress } from './pushed-address.ts';
import { addressId } from './shared/address.ts';
import { isConnectionLost } from './shared/failure.ts';
import { fileRevision } from './shared/file-revision.ts';
import { allRecords, deleteRecords, getRecord } from './storage/catalog.ts';
import { savedFile } from './storage/files.ts';
import { downloadLock, type LibraryRecord, type SavedCopy } from './storage/record.ts';
import { saveCopy } from './storage/save.ts';

export { isLibraryRequest } from './download/library-request.ts';
export { KEEP_FRESH_SYNC_TAG, QUEUE_SYNC_TAG } from './shared/sync-tags.ts';
export { removeCopy } from './storage/files.ts';

declare const clients: Clients;

async function savedCopyOf(url: string): Promise<SavedCopy | undefined> {
  const record = await getRecord(addressId(url)).catch(() => undefined);
  return record?.url === url ? record.copy : undefined;
}

/** The saved copy of an address, streamed from disk. Undefined if there is none, or storage is denied. */
export async function savedResponse(address: string): Promise<Response | undefined> {
  const [url = ''] = address.split('#');
  const copy = await savedCopyOf(url);
  const file = copy && (await savedFile(addressId(url), copy).catch(() => undefined));
  if (!copy || !file) return undefined;
  const headers = {
    'Content-Type': copy.version?.contentType ?? 'application/json',
    'Content-Length': String(file.size),
    Date: new Date(copy.savedAt).toUTCString(),
  };
  return new Response(file, { headers });
}

/** Rejects while an address still cannot be reached, so that the browser tries again later. */
export async function runQueuedDownloads(registration: ServiceWorkerRegistration): Promise<void> {
  const outcomes = await downloadAll(registration, ({ queued, needsHeader }) => queued && !needsHeader);
  if (outcomes.some((outcome) => outcome.kind === 'failed' && isConnectionLost(outcome.failure))) {
    throw new Error('A queued address still cannot be reached.');
  }
}

export async function refreshKeptFresh(registration: ServiceWorkerRegistration): Promise<void> {
  await downloadAll(registration, ({ keepFresh }) => keepFresh);
}

async function downloadAll(registration: ServiceWorkerRegistration, isDue: (record: LibraryRecord) => unknown) {
  const outcomes: Outcome[] = [];
  for (const { url } of (await allRecords()).filter(isDue)) {
    if (!url) continue;
    const outcome = await downloadInBackground(url);
    outcomes.push(outcome);
    const tabs = await clients.matchAll({ type: 'window' });
    if (!tabs.some((tab) => tab.visibilityState === 'visible')) await announce(registration, url, outcome);
  }
  await updateContentIndex(registration).catch(() => {});
  return outcomes;
}

function downloadInBackground(url: string): Promise<Outcome> {
  const context = { signal: new AbortController().signal, progress() {} };
  return download({ address: { url }, background: true, copyLocalUpTo: 0 }, context);
}

/** Refreshes the saved address that a push names. Browsers require every push to end in a notification. */
export async function receivePush(registration: ServiceWorkerRegistration, message: string): Promise<void> {
  const url = pushedAddress(message);
  if (!url || !(await savedCopyOf(url))) {
    // Nothing of the message is shown or linked to: it is not known to be the user's.
    const body = 'A push came that names no saved address.';
    return registration.showNotification('Nothing was refreshed', { body, tag: 'unknown-push' });
  }
  let outcome = await downloadInBackground(url);
  // A download that was already running may be of the version before.
  while (outcome.kind === 'elsewhere') {
    await navigator.locks.request(downloadLock(addressId(url)), () => {});
    outcome = (await savedCopyOf(url))
      ? await downloadInBackground(url)
      : { kind: 'failed', failure: { code: 'cancelled' } };
  }
  await notify(registration, url, outcome);
}

/** Saves files that another app shared. The next tab to start opens them. Rejects if storage is full or denied. */
export async function receiveSharedFiles(files: File[]): Promise<void> {
  for (const file of files) {
    const id = randomId();
    const shared = { name: file.name, lastModified: file.lastModified };
    await saveCopy({ id, revision: fileRevision(file), bytes: file, shared }).catch(async (error) => {
      await deleteRecords(id);
      throw error;
    });
  }
}
