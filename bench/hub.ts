// How long a change takes to reach every tab, beside one bare IndexedDB write and one bare SharedWorker broadcast.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BrowserContext, chromium } from '@playwright/test';
import { build } from 'vite';
import { AppServer } from '../e2e/support/app-server.ts';
import { requireBrowser } from '../scripts/browsers/find-browser.ts';

export interface HubOptions {
  tabs?: number;
  bookmarks?: number;
  rounds?: number;
}

/** Medians. `ratio` is `changeMs` over the sum of the other two, and its target is at most 3. */
export interface HubFigures {
  changeMs: number;
  bareWriteMs: number;
  bareBroadcastMs: number;
  ratio: number;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

async function measure(browser: BrowserContext, url: string, options: HubOptions): Promise<HubFigures> {
  const { tabs = 10, bookmarks = 10_000, rounds = 51 } = options;
  const openTab = async () => {
    const page = await browser.newPage();
    await page.goto(url);
    return page;
  };

  const sender = await openTab();
  await sender.evaluate((count) => window.benchTab.fill(count), bookmarks);
  const pages = [sender];
  while (pages.length < tabs) pages.push(await openTab());
  for (const page of pages) await page.evaluate(() => window.benchTab.listen());
  const sent = await sender.evaluate((count) => window.benchTab.drive(count), rounds);

  const arrivals = await Promise.all(
    pages.map(async (page) => {
      await page.waitForFunction((count) => window.benchTab.arrived.change.length === count, rounds);
      return page.evaluate(() => window.benchTab.arrived);
    }),
  );
  const untilLastTab = (kind: 'change' | 'broadcast') =>
    median(sent[kind].map((at, round) => Math.max(...arrivals.map((tab) => tab[kind][round] ?? Number.NaN)) - at));

  const figures = {
    changeMs: untilLastTab('change'),
    bareWriteMs: median(sent.writeMs),
    bareBroadcastMs: untilLastTab('broadcast'),
  };
  return { ...figures, ratio: figures.changeMs / (figures.bareWriteMs + figures.bareBroadcastMs) };
}

export async function benchHub(options: HubOptions = {}): Promise<HubFigures> {
  const folder = await mkdtemp(join(tmpdir(), 'lode-bench-hub-'));
  const server = new AppServer();
  let browser: BrowserContext | undefined;
  try {
    server.root = join(folder, 'site');
    const root = fileURLToPath(new URL('hub', import.meta.url));
    await build({
      root,
      configFile: false,
      logLevel: 'warn',
      worker: { format: 'es' },
      build: { outDir: server.root, emptyOutDir: true },
    });
    await server.start();
    // A profile on disk: an incognito window would keep IndexedDB in memory.
    browser = await chromium.launchPersistentContext(join(folder, 'profile'), {
      executablePath: requireBrowser('chromium'),
    });
    return await measure(browser, server.url, options);
  } finally {
    await browser?.close();
    await server.stop();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, value] of Object.entries(await benchHub())) console.log(name.padEnd(16), value.toFixed(2));
}
