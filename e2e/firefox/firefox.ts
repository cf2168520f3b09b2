import { mkdirSync } from 'node:fs';
import { type Browser, launch } from 'puppeteer-core';
import { requireBrowser } from '../../scripts/browsers/find-browser.ts';
import { test as base } from '../support/index.ts';

/** Playwright drives only a Firefox that it has patched, so here it just runs the tests, and Puppeteer drives. */
export const test = base.extend<{ firefox: Browser; downloads: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  async downloads({}, use, testInfo) {
    const folder = testInfo.outputPath('downloads');
    mkdirSync(folder, { recursive: true });
    await use(folder);
  },

  async firefox({ downloads }, use) {
    const browser = await launch({
      browser: 'firefox',
      executablePath: requireBrowser('firefox'),
      defaultViewport: { width: 1280, height: 720 },
      timeout: 120_000,
      extraPrefsFirefox: {
        'browser.download.folderList': 2,
        'browser.download.dir': downloads,
        'browser.download.alwaysOpenPanel': false,
        // Tests use 127.0.0.1, and the browser's own services reach nobody.
        'network.dns.disabled': true,
      },
    });
    await use(browser);
    await browser.close();
  },
});
