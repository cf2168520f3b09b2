import { mkdirSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base } from '../support/index.ts';
import type { BrowserDriver, LaunchOptions } from './driver.ts';
import { drive, launchChromium, launchFirefox } from './puppeteer.ts';
import { Tab } from './tab.ts';
import { launchWebKit } from './webkit.ts';

const LAUNCHERS = {
  chromium: async (options) => drive(await launchChromium(options), options),
  firefox: async (options) => drive(await launchFirefox(options), options),
  webkit: (options) => launchWebKit(options, { storage: true }),
  'webkit-without-storage': (options) => launchWebKit(options, { storage: false }),
} satisfies Record<string, (options: LaunchOptions) => Promise<BrowserDriver>>;

export interface StoryOptions {
  runIn: keyof typeof LAUNCHERS;
}

/** Someone with a browser of their own, which keeps its storage on disk. */
export interface User {
  /** Opens the app, or an address relative to it, in a new tab. */
  openTab(address?: string): Promise<Tab>;
  screenshot(path: string): Promise<void>;
  restartBrowser(): Promise<void>;
}

export const test = base.extend<StoryOptions & { downloads: string; user: User }>({
  runIn: ['chromium', { option: true }],

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  async downloads({}, use, testInfo) {
    const folder = testInfo.outputPath('downloads');
    mkdirSync(folder, { recursive: true });
    await use(folder);
  },

  async user({ runIn, app, downloads, pageErrors }, use, testInfo) {
    const profile = mkdtempSync(join(tmpdir(), 'lode-profile-'));
    const launch = () => LAUNCHERS[runIn]({ profile, downloads, onError: (message) => pageErrors.add(message) });
    let browser = await launch();
    await use({
      async openTab(address = './') {
        const tab = new Tab(await browser.newTab());
        await tab.goto(new URL(address, app.url).href);
        return tab;
      },
      screenshot: (path) => browser.screenshot(path),
      async restartBrowser() {
        await browser.quit();
        browser = await launch();
      },
    });
    if (testInfo.status !== testInfo.expectedStatus) {
      // The failure may be that the browser has crashed.
      await browser.screenshot(testInfo.outputPath('failure.png')).catch(() => {});
    }
    await browser.quit();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  },
});
