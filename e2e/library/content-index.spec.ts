import config from '../../playwright.config.ts';
import { expect, openJson, waitUntilOfflineReady } from '../support/index.ts';
import { choose, documents, expectFresh, expectRows, linkTo, storedSizes, test } from './support.ts';

// Chromium has the index on every system, but turns it on only for Android.
const { launchOptions } = config.use;
test.use({
  launchOptions: { ...launchOptions, args: [...launchOptions.args, '--enable-blink-features=ContentIndex'] },
});

async function listed(tab) {
  const all = await tab.evaluate(async () => (await navigator.serviceWorker.ready).index.getAll());
  return all.sort((a, b) => a.title.localeCompare(b.title));
}
const titles = async (tab) => (await listed(tab)).map(({ title }) => title);

test('saved copies are listed in the Content Index, and removed from there', async ({ page, host, app, context }) => {
  await page.goto(linkTo(host));
  await expectFresh(page, 'first');
  await waitUntilOfflineReady(page);
  await openJson(page, ['picked'], 'picked.json');
  await expect.poll(() => titles(page)).toEqual(['data.json', 'picked.json']);
  await choose(page, 'Rename', 'picked.json');
  await page.getByLabel('Name', { exact: true }).fill('Renamed');
  await page.keyboard.press('Enter');
  await expect.poll(() => titles(page)).toEqual(['data.json', 'Renamed']);

  const [address, file] = await listed(page);
  await Promise.all([host.stop(), app.stop()]);
  await page.goto(address.url);
  await expectRows(page, 'first');
  await page.goto(file.url);
  await expectRows(page, 'picked');

  // The DevTools protocol cannot send this event, and one made by a script cannot be extended.
  const [worker] = context.serviceWorkers();
  await worker.evaluate(
    (id) =>
      new Promise((waitUntil) =>
        dispatchEvent(Object.assign(new ContentIndexEvent('contentdelete', { id }), { waitUntil })),
      ),
    address.id,
  );
  await expect(documents(page).getByRole('listitem')).toHaveText([/data.json.*not kept offline/, /Renamed.*saved/]);
  await expect.poll(() => storedSizes(page), 'the picked file and its index').toEqual([expect.any(Number), 10]);
  await expect.poll(() => titles(page)).toEqual(['Renamed']);

  await choose(page, 'Remove', 'Renamed');
  await expect.poll(() => titles(page)).toEqual([]);
});
