import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Browser, chromium, type Page } from '@playwright/test';
import { AppServer } from '../../e2e/support/app-server.ts';
import { CHROMIUM_ARGUMENTS } from '../../scripts/browsers/chromium-arguments.ts';
import { requireProgram } from '../../scripts/programs/find-program.ts';

declare global {
  interface Window {
    /** When a file was last picked. */
    pickedAt: number;
    /** Browsers report only tasks over 50 ms, so this is 0 if there was none. */
    longestTask: number;
  }
}

export interface Visit {
  readonly browser: Browser;
  readonly page: Page;
}

/** The browser counts as quiet once it uses less than this share of one core. */
const QUIET_LOAD = 0.1;
const LOAD_WINDOW_MS = 200;
const MOST_WINDOWS = 50;

const INSTRUMENTS = `
  addEventListener('change', (event) => { if (event.target.type === 'file') window.pickedAt = event.timeStamp; }, true);
  window.longestTask = 0;
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries()) window.longestTask = Math.max(window.longestTask, duration);
  }).observe({ type: 'longtask' });`;

/** From now on, `longestTask` is of what follows, and not of loading the page. */
export async function forgetTasks(page: Page): Promise<void> {
  await page.evaluate('window.longestTask = 0');
}

/** Waits for the browser to finish what it does in the background, which would otherwise be timed with the work. */
export async function untilQuiet(browser: Browser): Promise<void> {
  const session = await browser.newBrowserCDPSession();
  const cpuMs = async () =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime * 1e3, 0);
  for (let windows = 0; windows < MOST_WINDOWS; windows++) {
    const before = await cpuMs();
    await setTimeout(LOAD_WINDOW_MS);
    if ((await cpuMs()) - before < QUIET_LOAD * LOAD_WINDOW_MS) break;
  }
  await session.detach();
}

/** Serves a folder, and visits it in a new Chromium with a new profile on disk. */
export async function visit<Result>(folder: string, use: (visit: Visit) => Promise<Result>): Promise<Result> {
  const server = new AppServer();
  server.root = folder;
  await server.start();
  const profile = await mkdtemp(join(tmpdir(), 'lode-bench-'));
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: requireProgram('chromium'),
    args: CHROMIUM_ARGUMENTS,
    viewport: { width: 1280, height: 800 },
    // As in a user's browser: with this flag, the pipes that carry a file's bytes lie on disk.
    ignoreDefaultArgs: ['--disable-dev-shm-usage'],
  });
  try {
    context.setDefaultTimeout(300_000);
    await context.addInitScript(INSTRUMENTS);
    const page = context.pages()[0] ?? (await context.newPage());
    await page.goto(server.url);
    return await use({ browser: context.browser() as Browser, page });
  } finally {
    await context.close();
    await server.stop();
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Picks a file. Playwright's own way runs a large script in the page, which would be timed with the work. */
export async function pickFile(page: Page, path: string): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const { result } = await session.send('Runtime.evaluate', { expression: 'document.querySelector("[type=file]")' });
  await session.send('DOM.setFileInputFiles', { files: [path], objectId: result.objectId });
}

/** The time of the page's latest mark of this name, once there is one later than `after`. It waits without polling. */
export function markTime(page: Page, name: string, after = 0): Promise<number> {
  return page.evaluate(
    ([name, after]) =>
      new Promise<number>((resolve) =>
        new PerformanceObserver((marks, observer) => {
          const time = marks.getEntriesByName(name).at(-1)?.startTime ?? 0;
          if (time <= after) return;
          observer.disconnect();
          resolve(time);
        }).observe({ type: 'mark', buffered: true }),
      ),
    [name, after] as const,
  );
}
