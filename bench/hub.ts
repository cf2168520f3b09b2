// How long a change takes to reach every tab, beside one bare IndexedDB write and one bare SharedWorker broadcast.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BrowserContext, chromium } from '@playwright/test';
import { build } from 'vite';
import { AppServer } from '../e2e/support/app-server.ts';
import { CHROMIUM_ARGUMENTS } from '../scripts/browsers/chromium-arguments.ts';
import { requireProgram } from '../scripts/programs/find-program.ts';
import { atMost, printTable, time } from './support/report.ts';
import { median } from './support/rounds.ts';

const TABS = 10;
const BOOKMARKS = 10_000;
const ROUNDS = 51;

async function measure(browser: BrowserContext, url: string): Promise<void> {
  const openTab = async () => {
    const page = await browser.newPage();
    await page.goto(url);
    return page;
  };

  const sender = await openTab();
  await sender.evaluate((count) => window.benchTab.fill(count), BOOKMARKS);
  const pages = [sender];
  while (pages.length < TABS) pages.push(await openTab());
  for (const page of pages) await page.evaluate(() => window.benchTab.listen());
  const sent = await sender.evaluate((count) => window.benchTab.drive(count), ROUNDS);

  const arrivals = await Promise.all(
    pages.map(async (page) => {
      await page.waitForFunction((count) => window.benchTab.arrived.change.length === count, ROUNDS);
      return page.evaluate(() => window.benchTab.arrived);
    }),
  );
  const untilLastTab = (kind: 'change' | 'broadcast') =>
    median(sent[kind].map((at, round) => Math.max(...arrivals.map((tab) => tab[kind][round] ?? Number.NaN)) - at));

  const [change, write, broadcast] = [untilLastTab('change'), median(sent.writeMs), untilLastTab('broadcast')];
  const headers = ['A change reaches all', 'Bare IndexedDB write', 'Bare broadcast', 'As long as both (≤ 3×)'];
  const print = printTable(`${TABS} tabs and ${BOOKMARKS.toLocaleString('en')} bookmarks`, headers);
  print(time(change), time(write), time(broadcast), atMost(change / (write + broadcast), 3));
}

export async function benchHub(): Promise<void> {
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
      executablePath: requireProgram('chromium'),
      args: CHROMIUM_ARGUMENTS,
    });
    await measure(browser, server.url);
  } finally {
    await browser?.close();
    await server.stop();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
