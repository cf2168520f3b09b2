// Takes the screenshots that the docs and the manifest show, of the built app: `npm run screenshots`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContextOptions, chromium } from '@playwright/test';
import { BURST, writeLog } from '../e2e/logs/made-up-log.ts';
import { dragOver, readBars, rowsOf, untilCounted } from '../e2e/logs/screen.ts';
import { openFile } from '../e2e/support/actions.ts';
import { AppServer } from '../e2e/support/app-server.ts';
import { EARTHQUAKES, goTo, inspectorOf, matchesOf, search } from '../e2e/views/screen.ts';
import { requireProgram } from './programs/find-program.ts';

const SCREENS: Record<string, BrowserContextOptions> = {
  wide: { viewport: { width: 1280, height: 800 } },
  narrow: { viewport: { width: 390, height: 844 }, hasTouch: true },
};

const server = new AppServer();
await server.start();
const browser = await chromium.launch({ executablePath: requireProgram('chromium') });
for (const [name, screen] of Object.entries(SCREENS)) {
  const page = await browser.newPage(screen);
  await page.goto(server.url);
  await openFile(page, EARTHQUAKES);
  await page.getByRole('treeitem').first().waitFor();
  await goTo(page, '.features[900]');
  await goTo(page, '.features[14].properties.place');
  if (name === 'wide') {
    await page.keyboard.press('ArrowLeft');
    await search(page, 'Taiwan');
    await matchesOf(page).locator('mark').first().waitFor();
    await inspectorOf(page).getByText('"felt"').waitFor();
  }
  await page.locator('[role=tree][aria-busy=false]').waitFor();
  await page.screenshot({ path: `public/screenshots/${name}.png`, animations: 'disabled' });
}

const folder = mkdtempSync(join(tmpdir(), 'lode-screenshots-'));
writeLog(join(folder, 'shop.jsonl'), 200);
const page = await browser.newPage({ viewport: { width: 1440, height: 800 } });
await page.goto(server.url);
await openFile(page, join(folder, 'shop.jsonl'));
await page.getByRole('button', { name: 'Sidebar' }).click();
await page.getByRole('tab', { name: 'Table' }).click();
await untilCounted(page);
const burst = (await readBars(page)).findIndex(({ from }) => from > BURST.from);
await dragOver(page, burst - 5, burst + 5);
await page.getByRole('button', { name: /^Remove time/ }).waitFor();
await untilCounted(page);
const bars = await readBars(page);
const recordsIn = (some: typeof bars) => some.reduce((sum, { count }) => sum + count, 0);
const share = recordsIn(bars.filter(({ from }) => from < BURST.from + 180_000)) / recordsIn(bars);
await page.getByRole('grid').evaluate((grid, down) => grid.scrollTo({ top: down * grid.scrollHeight }), share);
await rowsOf(page).filter({ hasText: BURST.msg }).nth(4).getByRole('gridcell').nth(3).click();
await inspectorOf(page).getByRole('figure').getByText(BURST.msg).waitFor();
await page.mouse.move(0, 0);
await page.screenshot({ path: 'public/screenshots/log.png', animations: 'disabled' });
rmSync(folder, { recursive: true });

await browser.close();
await server.stop();
