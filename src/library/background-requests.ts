import { updateContentIndex } from './content-index.ts';
import type { DownloadNews } from './notifications.ts';
import { announce } from './notifications.ts';
import { currentSubscription, subscribe, unsubscribe } from './push-subscription.ts';
import { KEEP_FRESH_SYNC_TAG, QUEUE_SYNC_TAG } from './shared/sync-tags.ts';
import { allRecords, putNotifications, updateRecord } from './storage/catalog.ts';

const KEEP_FRESH_EVERY_MS = 12 * 60 * 60 * 1000;

/** Only Chromium has these. */
interface SyncManagers {
  sync?: { register(tag: string): Promise<void> };
  periodicSync?: {
    register(tag: string, options: { minInterval: number }): Promise<void>;
    unregister(tag: string): Promise<void>;
  };
}

async function syncManagers(): Promise<SyncManagers> {
  return ((await navigator.serviceWorker?.getRegistration()) ?? {}) as SyncManagers;
}

/** What a tab asks of the service worker's registration. */
export const backgroundRequests = {
  async fetchQueuedWhenOnline(): Promise<void> {
    await (await syncManagers()).sync?.register(QUEUE_SYNC_TAG);
  },

  /** Turns "Keep fresh" on or off. False if the browser does not grant Periodic Background Sync. */
  async setKeepFresh(id: string, keepFresh: boolean): Promise<boolean> {
    const { periodicSync } = await syncManagers();
    if (keepFresh) {
      const registering = periodicSync?.register(KEEP_FRESH_SYNC_TAG, { minInterval: KEEP_FRESH_EVERY_MS });
      if (!(await registering?.then(() => true).catch(() => false))) return false;
    }
    await updateRecord(id, { keepFresh });
    if (!(await allRecords()).some((record) => record.keepFresh)) await periodicSync?.unregister(KEEP_FRESH_SYNC_TAG);
    return true;
  },

  async announce(url: string, news: DownloadNews): Promise<void> {
    const registration = await navigator.serviceWorker?.getRegistration();
    if (registration) await announce(registration, url, news);
  },

  async updateContentIndex(names: () => ReadonlyMap<string, string>): Promise<void> {
    await updateContentIndex(await navigator.serviceWorker.ready, names);
  },

  setNotifications: putNotifications,
  pushSubscription: currentSubscription,
  subscribeToPush: subscribe,
  unsubscribeFromPush: unsubscribe,
};

export type BackgroundRequests = typeof backgroundRequests;
