import { addressId } from '../../library/shared/address.ts';
import { KEEP_FRESH_SYNC_TAG, QUEUE_SYNC_TAG } from '../../library/shared/sync-tags.ts';
import { allRecords, updateRecord } from '../../library/storage/catalog.ts';
import { slots } from './current.ts';
import { fetchAddress } from './fetch-address.ts';
import { requestHeaders } from './load.ts';

const KEEP_FRESH_EVERY_MS = 12 * 60 * 60 * 1000;

/** Only Chromium has these. */
interface BackgroundWork {
  sync?: { register(tag: string): Promise<void> };
  periodicSync?: {
    register(tag: string, options: { minInterval: number }): Promise<void>;
    unregister(tag: string): Promise<void>;
  };
}

async function backgroundWork(): Promise<BackgroundWork> {
  return ((await navigator.serviceWorker?.getRegistration()) ?? {}) as BackgroundWork;
}

/** Has an address fetched when the connection returns. False if storage does not let it be noted. */
export async function queueAddress(url: string): Promise<boolean> {
  const id = addressId(url);
  const needsHeader = requestHeaders.has(id);
  const isQueued = await updateRecord(id, { queued: true, needsHeader }).catch(() => false);
  // Where Background Sync is missing or turned off, `fetchQueued` does the work.
  if (isQueued && !needsHeader)
    backgroundWork()
      .then(({ sync }) => sync?.register(QUEUE_SYNC_TAG))
      .catch(() => {});
  return isQueued;
}

export async function fetchQueued(): Promise<void> {
  for (const { id, url, queued, needsHeader } of await allRecords()) {
    const isLoading = slots.peek().get(id)?.state.peek().activity !== undefined;
    if (!url || !queued || isLoading || (needsHeader && !requestHeaders.has(id))) continue;
    await fetchAddress(url, { patient: true }).catch(() => {});
  }
}

/** Turns "Keep fresh" on or off. False if the browser does not grant Periodic Background Sync. */
export async function setKeepFresh(id: string, keepFresh: boolean): Promise<boolean> {
  const { periodicSync } = await backgroundWork();
  if (keepFresh) {
    const registering = periodicSync?.register(KEEP_FRESH_SYNC_TAG, { minInterval: KEEP_FRESH_EVERY_MS });
    if (!(await registering?.then(() => true).catch(() => false))) return false;
  }
  await updateRecord(id, { keepFresh });
  if (!(await allRecords()).some((record) => record.keepFresh)) await periodicSync?.unregister(KEEP_FRESH_SYNC_TAG);
  return true;
}
