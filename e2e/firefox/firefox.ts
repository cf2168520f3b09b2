import type { Browser } from 'puppeteer-core';
import { test as base } from '../drivers/fixtures.ts';
import { launchFirefox } from '../drivers/puppeteer.ts';

/** All of Puppeteer, for tests of what only Firefox does. */
export const test = base.extend<{ firefox: Browser }>({
  async firefox({ downloads }, use) {
    const browser = await launchFirefox({ downloads });
    await use(browser);
    await browser.close();
  },
});
