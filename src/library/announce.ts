import { addressId, addressName } from './address.ts';
import type { Outcome } from './download/download.ts';
import { explain, isConnectionLost } from './download/failure.ts';
import { getNotifications } from './storage/catalog.ts';

/** Tells a user who opted in that a download has ended. A click on the notification opens `data.link`. */
export async function announce(registration: ServiceWorkerRegistration, url: string, outcome: Outcome): Promise<void> {
  const failure = outcome.kind === 'failed' && !isConnectionLost(outcome.failure) ? outcome.failure : undefined;
  if (!failure && outcome.kind !== 'saved') return;
  if (globalThis.Notification?.permission !== 'granted' || !(await getNotifications())) return;
  const name = addressName(url);
  await registration.showNotification(failure ? `${name} could not be downloaded` : `${name} is ready`, {
    body: failure ? explain(failure) : 'It is saved, and opens without a connection.',
    tag: addressId(url),
    data: { link: new URL(`?url=${encodeURIComponent(url)}`, registration.scope).href },
  });
}
