import { type Browser, type ElementHandle, type KeyInput, launch, type Page } from 'puppeteer-core';
import { CHROMIUM_ARGUMENTS } from '../../scripts/browsers/chromium-arguments.ts';
import { requireProgram } from '../../scripts/programs/find-program.ts';
import { type BrowserDriver, type LaunchOptions, type TabDriver, WINDOW } from './driver.ts';

type Folders = Partial<Pick<LaunchOptions, 'profile'>> & Pick<LaunchOptions, 'downloads'>;

const COMMON = { defaultViewport: WINDOW, timeout: 120_000 };

export function launchChromium({ profile, downloads }: Folders): Promise<Browser> {
  return launch({
    ...COMMON,
    executablePath: requireProgram('chromium'),
    userDataDir: profile,
    downloadBehavior: { policy: 'allow', downloadPath: downloads },
    args: [
      ...CHROMIUM_ARGUMENTS,
      // No test can work the native save dialog, so exports are downloaded.
      '--disable-blink-features=FileSystemAccessLocal',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
}

export function launchFirefox({ profile, downloads }: Folders, preferences: object = {}): Promise<Browser> {
  return launch({
    ...COMMON,
    browser: 'firefox',
    executablePath: requireProgram('firefox'),
    userDataDir: profile,
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
      // Tests use 127.0.0.1, and the browser's own services reach nobody.
      'network.dns.disabled': true,
      ...preferences,
    },
  });
}

export function drive(browser: Browser, { onError }: LaunchOptions): BrowserDriver {
  return {
    async newTab() {
      const page = await browser.newPage();
      page.on('pageerror', (error) => onError(String(error)));
      page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && onError(message.text()));
      return driveTab(page);
    },
    screenshot: async (path) => void (await (await browser.pages()).at(-1)?.screenshot({ path })),
    quit: () => browser.close(),
  };
}

function driveTab(page: Page): TabDriver {
  /** A tab in the background is not painted, and takes no input. */
  const inFront = async (act: () => Promise<unknown>) => void (await page.bringToFront().then(act));
  return {
    goto: (address) => inFront(() => page.goto(address)),
    reload: () => inFront(() => page.reload()),
    evaluate: (expression) => page.bringToFront().then(() => page.evaluate(expression)),
    clickAt: (x, y) => inFront(() => page.mouse.click(x, y)),
    type: (text) => inFront(() => page.keyboard.type(text)),
    press: (keys) =>
      inFront(async () => {
        for (const key of keys) await page.keyboard.down(key as KeyInput);
        for (const key of keys.toReversed()) await page.keyboard.up(key as KeyInput);
      }),
    setFile: (selector, path) =>
      inFront(async () => ((await page.waitForSelector(selector)) as ElementHandle<HTMLInputElement>).uploadFile(path)),
    close: () => page.close(),
  };
}
