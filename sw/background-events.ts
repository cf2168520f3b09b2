import {
  KEEP_FRESH_SYNC_TAG,
  QUEUE_SYNC_TAG,
  receivePush,
  refreshKeptFresh,
  removeCopy,
  runQueuedDownloads,
} from '../src/library/background-work.ts';
import { appUrl, openTabs, worker } from './scope.ts';

declare global {
  // Only Chromium has these events, so TypeScript's library lacks them.
  interface ServiceWorkerGlobalScopeEventMap {
    sync: ExtendableEvent & { tag: string };
    periodicsync: ExtendableEvent & { tag: string };
    contentdelete: ExtendableEvent & { id: string };
  }
}

/** A tab that shows something else is left as it is. */
async function show(link: string): Promise<void> {
  const tab = (await openTabs()).find(({ url }) => url.split('#')[0] === link);
  await (tab ? tab.focus() : worker.clients.openWindow(link));
}

export function handleBackgroundEvents(): void {
  worker.addEventListener('sync', (event) => {
    if (event.tag === QUEUE_SYNC_TAG) event.waitUntil(runQueuedDownloads(worker.registration));
  });
  worker.addEventListener('periodicsync', (event) => {
    if (event.tag === KEEP_FRESH_SYNC_TAG) event.waitUntil(refreshKeptFresh(worker.registration));
  });
  worker.addEventListener('push', (event) => {
    event.waitUntil(receivePush(worker.registration, event.data?.text() ?? ''));
  });
  worker.addEventListener('contentdelete', (event) => event.waitUntil(removeCopy(event.id)));
  worker.addEventListener('notificationclick', (event) => {
    event.notification.close();
    event.waitUntil(show(event.notification.data?.link ?? appUrl()));
  });
}
