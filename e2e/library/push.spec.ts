import { createECDH } from 'node:crypto';
import { expect, waitUntilOfflineReady } from '../support/index.ts';
import { expectFresh, expectRows, faults, linkTo, main, press, savedText, statusBar, test } from './support.ts';
import { allow, backgroundEvents, countNotifications, notifications } from './worker-events.ts';

/** Stands in for the browser's push service. The subscription's address ends in the key that it was made with. */
function mockPushService() {
  const subscription = () =>
    localStorage.endpoint
      ? {
          toJSON: () => ({ endpoint: localStorage.endpoint, keys: { auth: 'a', p256dh: 'p' } }),
          unsubscribe: async () => delete localStorage.endpoint,
        }
      : null;
  PushManager.prototype.getSubscription = async () => subscription();
  PushManager.prototype.subscribe = async ({ userVisibleOnly, applicationServerKey }) => {
    if (!userVisibleOnly || !navigator.onLine) throw new DOMException('Registration failed.', 'AbortError');
    localStorage.endpoint = `https://push.invalid/${applicationServerKey.toHex()}`;
    return subscription();
  };
}

test('a user subscribes with their server’s key, copies the subscription, and ends it', async ({ profile }) => {
  const server = createECDH('prime256v1');
  const publicKey = server.generateKeys();
  const page = await profile.launch();
  await page.addInitScript(mockPushService);
  await page.goto('./');
  await waitUntilOfflineReady(page);
  await press(page, 'Settings');
  const section = page.getByRole('region', { name: 'Refresh by push' });
  const subscribeWith = async (key: Buffer | string) => {
    await section.getByLabel('public VAPID key').fill(` ${key.toString('base64url')} `);
    await page.keyboard.press('Enter');
  };

  const offTheCurve = Buffer.concat([publicKey.subarray(0, 33), Buffer.alloc(32)]);
  for (const [key, error] of [
    ['not a key!', 'not a VAPID public key'],
    [Buffer.alloc(32, 7), 'looks like the private key'],
    [offTheCurve, 'not a VAPID public key'],
  ] as const) {
    await subscribeWith(key);
    await expect(section.getByRole('alert')).toContainText(error);
  }
  await page.context().grantPermissions([]);
  await subscribeWith(publicKey);
  await expect(section.getByRole('alert')).toContainText('A push needs notifications.');
  await page.context().grantPermissions(['notifications', 'clipboard-read', 'clipboard-write']);
  await page.context().setOffline(true);
  await subscribeWith(publicKey);
  await expect(section.getByRole('alert')).toContainText('could not subscribe');
  await page.context().setOffline(false);
  await subscribeWith(publicKey);
  await expect(section.getByLabel('Subscription')).toBeFocused();

  await page.reload();
  await press(page, 'Settings');
  await press(page, 'Copy subscription');
  await expect(page.getByText('Subscription copied')).toBeVisible();
  expect(JSON.parse(await page.evaluate(() => navigator.clipboard.readText()))).toEqual({
    endpoint: `https://push.invalid/${publicKey.toString('hex')}`,
    keys: { auth: 'a', p256dh: 'p' },
  });

  const endpoint = () => page.evaluate(() => localStorage.endpoint);
  await press(page, 'Unsubscribe');
  await expect.poll(endpoint).toBeUndefined();

  await test.step('erasing everything ends it too', async () => {
    await subscribeWith(publicKey);
    await expect.poll(endpoint).toBeDefined();
    await page.keyboard.press('Escape');
    for (const name of ['Library', 'Erase everything', 'Erase']) await press(page, name);
    await expect.poll(endpoint).toBeUndefined();
  });
});

test('a push refreshes the saved address that it names, and no other', async ({ profile, host, app }) => {
  const page = await profile.launch();
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  await waitUntilOfflineReady(page);
  await allow(page, 'notifications');
  const events = await backgroundEvents(page);
  const link = new URL(linkTo(host), app.url).href;
  const shownSoFar = await countNotifications(page);
  async function expectPush(message: string, ...shown: object[]) {
    await page.evaluate(async () => {
      for (const one of await (await navigator.serviceWorker.ready).getNotifications()) one.close();
    });
    await expect.poll(() => notifications(page)).toEqual([]);
    const before = await shownSoFar();
    await events.push(message);
    await expect.poll(shownSoFar).toBeGreaterThan(before);
    expect(await notifications(page)).toEqual(shown);
  }

  await test.step('another address, or none', async () => {
    for (const message of [`${host.url}?other`, JSON.stringify({ url: `${host.url}/x` }), '{"url": 1}', '{', '']) {
      await expectPush(message, { title: 'Nothing was refreshed' });
    }
    expect(host.statuses).toEqual([200]);
  });

  await test.step('with a tab open', async () => {
    await expectPush(host.url, { title: 'data.json is up to date', link });
    host.always = faults.status(503);
    await expectPush(host.url, { title: 'data.json could not be downloaded', link });
    host.always = undefined;
    host.publish('second');
    await expectPush(JSON.stringify({ url: host.url }), { title: 'data.json has a new version', link });
    await expectFresh(page, 'second');

    host.publish('third');
    host.once.push(faults.gzipCutShort());
    await events.push(host.url);
    await expect(main(page)).toContainText('the saved copy is kept');
    await expectRows(page, 'second');
  });

  await test.step('with none, the new version waits to be checked', async () => {
    const saved = await savedText(page);
    app.route('elsewhere.html', (_, response) => response.setHeader('Content-Type', 'text/html').end('Elsewhere'));
    await page.goto('./elsewhere.html');
    await expectPush(host.url, { title: 'data.json has a new version', link });
    await expectPush(host.url, { title: 'data.json is up to date', link });
    expect(await savedText(page)).toBe(saved);

    await host.stop();
    await page.goto(link);
    await expect(statusBar(page)).toContainText('Server unreachable: saved copy');
    await expectRows(page, 'third');
  });
});
