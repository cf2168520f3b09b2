import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_APP } from '../support/app-server.ts';
import { expect, openJson, openTab, test, waitUntilOfflineReady } from '../support/index.ts';
import { buildNextVersion } from './next-version.ts';
import { useEveryFeature } from './use-every-feature.ts';

const assetsOf = (build) => readdirSync(join(build, 'assets')).sort();
const versionOf = (page) => page.locator('meta[name=lode-version]').getAttribute('content');
const updateButton = (page) => page.getByRole('button', { name: 'Update', exact: true });

const storedAssets = (page) =>
  page.evaluate(async () => {
    const cache = await caches.open(`lode-app ${new URL('./', location.href)}`);
    return (await cache.keys()).flatMap(({ url }) => /\/assets\/([^?]+)/.exec(url)?.[1] ?? []).sort();
  });

/** Makes the browser look for a new version, and gives the state in which its install ends. */
const tryToUpdate = (page) =>
  page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    while (installing.state === 'installing') {
      await new Promise((resolve) => installing.addEventListener('statechange', resolve, { once: true }));
    }
    return installing.state;
  });

test.use({ basePath: '/tools/lode/' });

test('a new version is offered in every tab, and the old one works until the user takes it', async ({ page, app }) => {
  const next = test.info().outputPath('next');
  await buildNextVersion(next);
  expect(assetsOf(next).filter((file) => assetsOf(BUILT_APP).includes(file))).toEqual([]);

  await page.goto('./');
  await waitUntilOfflineReady(page);
  const oldVersion = await versionOf(page);

  await test.step('a failed install leaves the old version whole', async () => {
    app.root = next;
    const script = assetsOf(next).find((file) => file.startsWith('evaluate-records'));
    const mend = app.route(`assets/${script}`, (_, response) => response.end('<!doctype html><title>Sign in</title>'));
    expect(await tryToUpdate(page)).toBe('redundant');
    mend();
    await app.stop();
    await page.reload();
    expect(await versionOf(page)).toBe(oldVersion);
    expect(await storedAssets(page)).toEqual(expect.arrayContaining(assetsOf(BUILT_APP)));
  });

  const other = await openTab(page);
  await expect(updateButton(other)).toBeHidden();

  await test.step('both tabs offer it, and neither reloads', async () => {
    await app.start();
    await page.evaluate(() => dispatchEvent(new Event('online')));
    for (const tab of [page, other]) {
      await expect(updateButton(tab)).toBeVisible();
      expect(await versionOf(tab)).toBe(oldVersion);
    }
  });

  await test.step('one tab updates, and the other still loads files that the server has dropped', async () => {
    await updateButton(other).click();
    await expect.poll(() => versionOf(other)).not.toBe(oldVersion);
    await openJson(other, { from: 'the new version' }, 'new.json');
    await expect(updateButton(other)).toBeHidden();

    await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('new.json');
    await useEveryFeature(page);
    expect(await versionOf(page)).toBe(oldVersion);
  });

  await test.step('the old files go once no tab needs them', async () => {
    await updateButton(page).click();
    await expect.poll(() => versionOf(page)).not.toBe(oldVersion);
    await expect.poll(() => storedAssets(page)).toEqual(assetsOf(next));
  });

  await test.step('a further release, here a rollback, is offered too', async () => {
    app.root = BUILT_APP;
    await other.evaluate(() => dispatchEvent(new Event('online')));
    for (const tab of [page, other]) await expect(updateButton(tab)).toBeVisible();
  });
});

test('a wiped precache heals on the next visit, and a hard reload loses nothing', async ({ page, app, context }) => {
  await page.goto('./');
  await waitUntilOfflineReady(page);
  await page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));

  const devTools = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent('load'), devTools.send('Page.reload', { ignoreCache: true })]);
  await waitUntilOfflineReady(page);
  await expect.poll(() => storedAssets(page)).toEqual(assetsOf(BUILT_APP));
  await expect
    .poll(() => page.evaluate(async () => Boolean(await caches.match('index.html', { ignoreSearch: true }))))
    .toBe(true);

  await app.stop();
  await openJson(page, { first: 'use of the workers' });
  await page.reload();
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('data.json');
  await expect(updateButton(page)).toBeHidden();
});
