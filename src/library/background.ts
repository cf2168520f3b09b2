/** What the service worker asks of the library. */
import { randomId } from '../hub/random-id.ts';
import { addressId } from './address.ts';
import { announce } from './announce.ts';
import { download, type Outcome } from './download/download.ts';
import { isConnectionLost } from './download/failure.ts';
import { fileRevision } from './file-revision.ts';
import { allRecords, deleteRecords, getRecord } from './storage/catalog.ts';
import { savedFile } from './storage/files.ts';
import type { LibraryRecord } from './storage/record.ts';
import { saveCopy } from './storage/save.ts';

export { isLibraryRequest } from './download/library-request.ts';
export { KEEP_FRESH_SYNC_TAG, QUEUE_SYNC_TAG } from './sync-tags.ts';

declare const clients: Clients;

/** The saved copy of an address, streamed from disk. Undefined if there is none, or storage is denied. */
export async function savedResponse(address: string): Promise<Response | undefined> {
  const [url = ''] = address.split('#');
  const record = await getRecord(addressId(url)).catch(() => undefined);
  const copy = record?.url === url ? record.copy : undefined;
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
    const context = { signal: new AbortController().signal, progress() {} };
    const outcome = await download({ address: { url }, background: true, copyLocalUpTo: 0 }, context);
    outcomes.push(outcome);
    const tabs = await clients.matchAll({ type: 'window' });
    if (!tabs.some((tab) => tab.visibilityState === 'visible')) await announce(registration, url, outcome);
  }
  return outcomes;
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
