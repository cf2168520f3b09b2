import { gzipSync } from 'node:zlib';
import config from '../../playwright.config.ts';
import { expect, openFile, openJson, openTab, test, waitUntilOfflineReady } from '../support/index.ts';
import { bookmark, documentsOf, expectBookmarks, FRUIT, tabCount } from './screen.ts';
import { withEachHub } from './with-each-hub.ts';

test.use({ launchOptions: { ...config.use?.launchOptions, ignoreDefaultArgs: ['--disable-back-forward-cache'] } });

/** Playwright loses track of a restored page, so this gives a way to ask it through the browser's own protocol. */
async function askerOf(context, page) {
  const session = await context.newCDPSession(page);
  const ask = async (expression) => (await session.send('Runtime.evaluate', { expression })).result.value;
  await ask('addEventListener("pageshow", (event) => { window.wasRestored = event.persisted })');
  return ask;
}

const temporaryFolders = (page) =>
  page.evaluate(async () => {
    const root = await (await navigator.storage.getDirectory()).getDirectoryHandle('lode');
    return Array.fromAsync((await root.getDirectoryHandle('scratch')).keys());
  });

/** Chromium drops a page from the cache if it has a file open that another wants. */
async function untilNoFileIsOpen(page) {
  async function writeToAll(folder) {
    for await (const entry of (folder ?? (await navigator.storage.getDirectory())).values()) {
      await (entry.kind === 'file' ? (await entry.createWritable()).abort() : writeToAll(entry));
    }
  }
  await expect(() => page.evaluate(writeToAll)).toPass();
}

withEachHub(() => {
  test('a tab restored from the back/forward cache catches up', async ({ page: traveller, context, app }) => {
    app.route('elsewhere', (_, response) => response.setHeader('Content-Type', 'text/html').end('<h1>Elsewhere</h1>'));
    await traveller.goto('./');
    await openJson(traveller, FRUIT);
    await bookmark(traveller, 'apple');
    const other = await openTab(traveller, traveller.url());
    await expect(tabCount(other)).toHaveText('2 tabs');

    const ask = await askerOf(context, traveller);
    await traveller.goto('./elsewhere');
    await expect(tabCount(other)).toHaveText('1 tab');
    await bookmark(other, 'banana');
    await expectBookmarks([other], ['banana', 'apple']);

    await ask('history.back()');
    await expect(tabCount(other)).toHaveText('2 tabs');
    expect(await ask('window.wasRestored')).toBe(true);
    await expect.poll(() => ask('document.querySelector("[aria-label=Bookmarks]").textContent')).toBe('.banana.apple');
    await ask('document.querySelector("[aria-label^=\'Remove bookmark .apple\']").click()');
    await expectBookmarks([other], ['banana']);
  });
});

test('a compressed document is read again if its temporary files were swept while the tab was away', async ({
  page: traveller,
  context,
  app,
}) => {
  app.route('elsewhere', (_, response) => response.setHeader('Content-Type', 'text/html').end('<h1>Elsewhere</h1>'));
  await traveller.goto('./');
  await waitUntilOfflineReady(traveller);
  const records = Array.from({ length: 100_000 }, (_, id) => ({ id, name: `ore ${id}` }));
  await openFile(traveller, { name: 'ores.json.gz', contents: gzipSync(JSON.stringify(records)) });
  await expect(documentsOf(traveller)).toContainText('saved');
  const ask = await askerOf(context, traveller);
  const [folder] = await temporaryFolders(traveller);
  await untilNoFileIsOpen(traveller);
  await traveller.goto('./elsewhere');

  const other = await context.newPage();
  await other.goto('./');
  await expect.poll(() => temporaryFolders(other)).not.toContain(folder);

  await ask('history.back()');
  await expect.poll(() => ask('window.wasRestored')).toBe(true);
  await expect.poll(() => ask('performance.getEntriesByName("lode:indexed").length')).toBe(2);
  await ask('location.hash += "&path=[99999]"');
  await expect.poll(() => ask('document.querySelector("[role=tree]")?.textContent')).toContain('ore 99999');
  expect(await ask('document.querySelector("[role=alert]")?.textContent')).toBeUndefined();
});
