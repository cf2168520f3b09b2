import config from '../../playwright.config.ts';
import { expect, openJson, openTab, test } from '../support/index.ts';
import { bookmark, expectBookmarks, FRUIT, tabCount } from './screen.ts';
import { withEachHub } from './with-each-hub.ts';

test.use({ launchOptions: { ...config.use?.launchOptions, ignoreDefaultArgs: ['--disable-back-forward-cache'] } });

withEachHub(() => {
  test('a tab restored from the back/forward cache catches up', async ({ page: traveller, context, app }) => {
    app.route('elsewhere', (_, response) => response.setHeader('Content-Type', 'text/html').end('<h1>Elsewhere</h1>'));
    await traveller.goto('./');
    await openJson(traveller, FRUIT);
    await bookmark(traveller, 'apple');
    const other = await openTab(traveller, traveller.url());
    await expect(tabCount(other)).toHaveText('2 tabs');

    // Playwright loses track of a restored page, so this one is asked through the browser's own protocol.
    const session = await context.newCDPSession(traveller);
    const ask = async (expression) => (await session.send('Runtime.evaluate', { expression })).result.value;
    await ask('addEventListener("pageshow", (event) => { window.wasRestored = event.persisted })');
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
