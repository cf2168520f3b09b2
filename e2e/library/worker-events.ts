import type { Page } from '@playwright/test';

/** Gives functions that have the browser send the service worker an event now, which it would in its own time. */
export async function backgroundEvents(tab: Page) {
  const session = await tab.context().newCDPSession(tab);
  const origin = new URL(tab.url()).origin;
  const registered = new Promise<string>((resolve) =>
    session.on('ServiceWorker.workerRegistrationUpdated', ({ registrations }) => {
      for (const { scopeURL, registrationId } of registrations)
        if (scopeURL.startsWith(origin)) resolve(registrationId);
    }),
  );
  await session.send('ServiceWorker.enable');
  const target = { origin, registrationId: await registered };
  return {
    sync: (tag: string) => session.send('ServiceWorker.dispatchSyncEvent', { ...target, tag, lastChance: false }),
    push: (data: string) => session.send('ServiceWorker.deliverPushMessage', { ...target, data }),
    periodicSync: (tag: string) => session.send('ServiceWorker.dispatchPeriodicSyncEvent', { ...target, tag }),
  };
}

export async function allow(tab: Page, ...permissions: ('notifications' | 'periodicBackgroundSync')[]) {
  const session = await tab.context().newCDPSession(tab);
  await session.send('Browser.grantPermissions', { permissions: ['backgroundSync', ...permissions] });
}

/** Gives the number that the worker has shown since. Listing them while one is on its way can make Chromium lose it. */
export async function countNotifications(tab: Page) {
  const [worker] = tab.context().serviceWorkers();
  await worker.evaluate(() => {
    const show = registration.showNotification.bind(registration);
    self.shown = 0;
    registration.showNotification = (...request) => show(...request).then(() => void self.shown++);
  });
  return () => worker.evaluate(() => self.shown);
}

export const notifications = (tab: Page) =>
  tab.evaluate(async () => {
    const shown = await (await navigator.serviceWorker.ready).getNotifications();
    return shown.map(({ title, data }) => ({ title, link: data?.link }));
  });
