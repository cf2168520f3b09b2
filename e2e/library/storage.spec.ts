import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, openJson, openTab, waitUntilOfflineReady } from '../support/index.ts';
import {
  choose,
  documents,
  enterAddress,
  evictFiles,
  expectFresh,
  expectRows,
  faults,
  linkTo,
  main,
  press,
  setQuota,
  statusBar,
  storedSizes,
  storedText,
  test,
} from './support.ts';

test('the library lists, refreshes, renames, removes and erases', async ({ page, host }) => {
  await page.addInitScript(() => {
    const { persist } = StorageManager.prototype;
    StorageManager.prototype.persist = function () {
      performance.mark('persist');
      return persist.call(this);
    };
  });
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  expect(await page.evaluate(() => performance.getEntriesByName('persist').length)).toBe(1);
  await openJson(page, ['picked'], 'picked.json');
  expect(page.url()).not.toContain('url=');
  const reader = await openTab(page, linkTo(host));
  await expectFresh(reader, 'first');

  await press(page, 'Library');
  const library = page.getByRole('dialog', { name: 'Library' });
  await expect(library.getByRole('listitem')).toHaveText([
    `data.json${host.url}73 B · saved just now`,
    'picked.jsonThe file picked.json10 B · saved just now',
  ]);
  await expect(library).toContainText(/Saved copies and indexes use [1-9].* is free/);

  host.publish('second');
  await choose(page, 'Refresh');
  await expectFresh(reader, 'second');

  await choose(page, 'Rename');
  await page.getByLabel('Name', { exact: true }).fill('Dump');
  await page.keyboard.press('Enter');
  await expect(reader).toHaveTitle('Dump · Lode');

  await choose(page, 'Remove', 'Dump');
  await expect(main(reader).getByRole('alert')).toContainText('Dump was removed in another tab.');
  await expect.poll(() => storedSizes(page), 'the picked file and its index').toEqual([expect.any(Number), 10]);

  await press(page, 'Erase everything');
  await press(page, 'Erase');
  await expect(library).toContainText('Nothing is here yet.');
  await expect(documents(reader).getByRole('listitem')).toHaveCount(0);
  await expect.poll(() => storedSizes(page)).toEqual([]);
  await expect.poll(() => storedText(page)).not.toMatch(/picked\.json|data\.json/);
});

test('with storage full or evicted, the user is told and nothing half-written is left', async ({ profile, host }) => {
  const page = await profile.launch();
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  await expect.poll(() => storedSizes(page)).toHaveLength(2);
  const before = await storedSizes(page);
  await waitUntilOfflineReady(page);
  await setQuota(page, (await page.evaluate(() => navigator.storage.estimate())).usage + 1e6);

  host.publish('second', 200_000);
  await choose(page, 'Refresh');
  await expect(statusBar(page)).toContainText('Storage full: saved copy');
  await expectRows(page, 'first');
  await enterAddress(page, `${host.url}?another`);
  await expect(main(page)).toContainText('data.json is not saved: storage is full.');
  await expectFresh(page, 'second');
  await expect.poll(() => storedSizes(page)).toEqual(before);

  await openJson(page, Array(500_000).fill('picked'), 'picked.json');
  await expect(main(page)).toContainText('picked.json is not saved: storage is full.');
  await expectFresh(page, 'picked');
  await expect(documents(page).getByRole('listitem').last()).toContainText('not kept offline');
  await expect.poll(async () => Math.max(...(await storedSizes(page)))).toBeLessThan(50_000);

  await evictFiles(page);
  host.always = faults.status(503);
  await page.goto(linkTo(host));
  await expect(main(page).getByRole('alert')).toContainText('The browser has removed the saved copy.');
  await expect(documents(page)).not.toContainText('saved');
});

test('with storage denied, files and addresses open, and are not called saved', async ({
  playwright,
  launchOptions,
  baseURL,
  pageErrors,
  folder,
  host,
}) => {
  // Chromium's setting "Don't allow sites to save data on your device".
  await mkdir(join(folder, 'Default'));
  await writeFile(
    join(folder, 'Default/Preferences'),
    JSON.stringify({ profile: { default_content_setting_values: { cookies: 2 } } }),
  );
  await using context = await playwright.chromium.launchPersistentContext(folder, { ...launchOptions, baseURL });
  pageErrors.watch(context);
  const page = await context.newPage();
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  await expect(main(page)).toContainText('data.json is not saved: the browser denies this site storage');
  await openJson(page, ['picked'], 'picked.json');
  await expectFresh(page, 'picked');
  await expect(main(page)).toContainText('picked.json is not saved: the browser denies this site storage');
  await expect(documents(page).getByRole('listitem')).toHaveText([/not kept offline/, /not kept offline/]);
  await press(page, 'Library');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Nothing can be saved');
});

test('a library in a newer format is left untouched', async ({ page, host }) => {
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  await expect.poll(() => storedSizes(page)).toHaveLength(2);
  const before = await storedSizes(page);
  await page.evaluate(() => new Promise((resolve) => (indexedDB.open('lode-library', 2).onsuccess = resolve)));

  host.publish('second');
  await page.reload();
  await expectFresh(page, 'second');
  await expect(main(page)).toContainText('a newer version of Lode has taken over the library');
  expect(await storedSizes(page)).toEqual(before);
});
