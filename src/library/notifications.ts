import type { Outcome } from './download/download.ts';
import { addressId, addressLink, addressName } from './shared/address.ts';
import { explain, type Failure, isConnectionLost } from './shared/failure.ts';
import { getNotifications } from './storage/catalog.ts';

export type DownloadNews =
  { readonly kind: Exclude<Outcome['kind'], 'failed'> } | { readonly kind: 'failed'; readonly failure: Failure };

/** Tells a user who opted in that a download has ended, if that is news. */
export async function announce(
  registration: ServiceWorkerRegistration,
  url: string,
  ending: DownloadNews,
): Promise<void> {
  const isNews =
    ending.kind === 'failed' ? !isConnectionLost(ending.failure) : ['saved', 'candidate'].includes(ending.kind);
  if (!isNews || globalThis.Notification?.permission !== 'granted' || !(await getNotifications())) return;
  await notify(registration, url, ending);
}

/** A click on the notification opens `data.link`. */
export function notify(registration: ServiceWorkerRegistration, url: string, ending: DownloadNews): Promise<void> {
  const [news, body] = describe(ending);
  const data = { link: addressLink(url, registration.scope) };
  return registration.showNotification(`${addressName(url)} ${news}`, { body, tag: addressId(url), data });
}

function describe(ending: DownloadNews): [news: string, body: string] {
  switch (ending.kind) {
    case 'saved':
      return ['is ready', 'It is saved, and opens without a connection.'];
    case 'candidate':
      return ['has a new version', 'It is downloaded, and replaces the saved copy once Lode has checked it.'];
    case 'unchanged':
      return ['is up to date', 'The server has nothing newer.'];
    case 'failed':
      return ['could not be downloaded', explain(ending.failure)];
    default:
      return ['is not saved', 'Open it to download it.'];
  }
}
