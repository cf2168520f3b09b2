import type { Page } from '@playwright/test';
import { expect, waitUntilOfflineReady } from '../support/index.ts';
import {
  choose,
  documents,
  enterAddress,
  expectFresh,
  expectRows,
  linkTo,
  main,
  press,
  statusBar,
  test,
} from './support.ts';
import { allow, backgroundEvents, countNotifications, notifications } from './worker-events.ts';

const registeredTags = (tab: Page, kind: 'sync' | 'periodicSync') =>
  tab.evaluate(async (kind) => (await navigator.serviceWorker.ready)[kind].getTags(), kind);

test('without Background Sync, an address asked for offline is fetched on the online event', async ({
  page,
  host,
  context,
}) => {
  await context.addInitScript(() => Reflect.deleteProperty(ServiceWorkerRegistration.prototype, 'sync'));
  await page.goto('./');
  await waitUntilOfflineReady(page);
  await context.setOffline(true);
  await enterAddress(page, host.url);
  await expect(main(page).getByRole('alert')).toContainText('data.json is queued');
  await expect(documents(page)).toContainText('queued');
  expect(host.requests).toEqual([]);

  await context.setOffline(false);
  await expectFresh(page, 'first');
  await expect(documents(page)).toContainText('saved just now');
});

test('the service worker fetches what is queued or kept fresh, and tells a user who opted in', async ({
  profile,
  host,
  app,
}) => {
  const page = await profile.launch();
  await page.goto('./');
  await waitUntilOfflineReady(page);
  await allow(page, 'notifications', 'periodicBackgroundSync');
  const events = await backgroundEvents(page);
  await press(page, 'Settings');
  await page.getByRole('switch', { name: /Notif/ }).check();
  await page.keyboard.press('Escape');

  await host.stop();
  await enterAddress(page, host.url);
  await expect(main(page).getByRole('alert')).toContainText('queued');
  await expect.poll(() => registeredTags(page, 'sync')).toEqual(['lode-queue']);

  await test.step('with no tab on the app', async () => {
    const shownSoFar = await countNotifications(page);
    await page.goto('about:blank');
    await host.start();
    await expect(async () => {
      await events.sync('lode-queue');
      expect(host.statuses).toContain(200);
    }).toPass();
    await expect.poll(shownSoFar).toBe(1);
    await host.stop();
    await page.goto('./');
    const link = new URL(linkTo(host), app.url).href;
    expect(await notifications(page)).toEqual([{ title: 'data.json is ready', link }]);
    await page.goto(link);
    await expectRows(page, 'first');
    await expect(statusBar(page)).toContainText('saved copy from just now');
  });

  await test.step('keep fresh', async () => {
    await choose(page, 'Keep fresh');
    await expect.poll(() => registeredTags(page, 'periodicSync')).toEqual(['lode-keep-fresh']);
    await host.start();
    await press(page, 'Try again');
    await expectFresh(page, 'first');
    host.publish('second');
    await events.periodicSync('lode-keep-fresh');
    await expectFresh(page, 'second');
    await choose(page, 'Stop keeping fresh');
    await expect.poll(() => registeredTags(page, 'periodicSync')).toEqual([]);
  });
});
