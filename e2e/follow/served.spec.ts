import { appendFileSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import AxeBuilder from '@axe-core/playwright';
import { startServer } from '../../src/cli/testing/start-server.ts';
import { chipsOf, facetOf, readBars, rowCountOf, rowsOf } from '../logs/screen.ts';
import { resultBarOf, runFilter } from '../query/box.ts';
import { test as base, expect, openTab } from '../support/index.ts';
import { inspectorOf, selectedRow, treeOf } from '../views/screen.ts';
import { expectRecords, indexings, line, lines, rowOf, toggleOf } from './screen.ts';

const LODE = fileURLToPath(new URL('../../dist/node/lode.js', import.meta.url));

const test = base.extend<{ serve(contents: string, name?: string): Promise<string> }>({
  async serve({ page }, use, info) {
    let stop = async () => {};
    await use(async (contents, name = 'app.log') => {
      mkdirSync(info.outputDir, { recursive: true });
      const path = info.outputPath(name);
      writeFileSync(path, contents);
      const server = await startServer(process.execPath, [LODE, 'serve', '--port', '0', '--no-open', path]);
      ({ stop } = server);
      await page.goto(server.address.href);
      return path;
    });
    await stop();
  },
});

test('a served log grows in place, through a half line, truncation and rotation', async ({ page, serve }) => {
  const path = await serve(lines(0, 100));
  await expect(toggleOf(page)).toHaveAttribute('aria-pressed', 'false');
  appendFileSync(path, lines(100, 110) + line(110).slice(0, 9));
  await expectRecords(page, 110);
  await expect(toggleOf(page)).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('button', { name: /problem/ })).toHaveCount(0);
  appendFileSync(path, line(110).slice(9));
  await expectRecords(page, 111);

  await test.step('what is open, selected and bookmarked stays, and the view rests while it is away', async () => {
    await rowOf(page, 100).click();
    await inspectorOf(page).getByRole('button', { name: 'Bookmark' }).click();
    writeFileSync(path, lines(111, 400));
    await expect(selectedRow(page)).toHaveAttribute('aria-setsize', '400');
    await expect(selectedRow(page)).toBeInViewport();
    await expect(selectedRow(page)).toHaveAttribute('aria-expanded', 'true');
    await expect(inspectorOf(page).getByRole('button', { name: 'Bookmark' })).toHaveAttribute('aria-pressed', 'true');
    await expect(page.getByRole('main')).toContainText('app.log was emptied or replaced');
    await treeOf(page).press('End');
    await expectRecords(page, 400);
  });

  renameSync(path, `${path}.1`);
  appendFileSync(`${path}.1`, line(400));
  writeFileSync(path, `${lines(401, 450)}oops\n${line(450)}`);
  await expectRecords(page, 451);
  await expect(page.getByRole('main')).toContainText('Line 451, column 1');
  expect(await indexings(page)).toBe(1);

  await page.reload();
  await runFilter(page, '.n');
  await expect(resultBarOf(page)).toContainText('451 results');
});

test('one tab reads for all, another takes over, and each can pause', async ({ page, serve }) => {
  const path = await serve('');
  await expect(page.getByRole('main')).toContainText('No records yet');
  appendFileSync(path, `web-1  | ${line(0)}`);
  await expectRecords(page, 1);

  const tab = await openTab(page, page.url());
  await expectRecords(tab, 1);
  let reads = 0;
  tab.on('request', (request) => (reads += Number('lode-follow' in request.headers())));
  appendFileSync(path, `web-1  | ${line(1)}`);
  for (const each of [page, tab]) await expectRecords(each, 2);
  expect(reads).toBe(0);

  await toggleOf(tab).press('Enter');
  appendFileSync(path, `web-1  | ${line(2)}`);
  await expectRecords(page, 3);
  await expectRecords(tab, 2);
  await toggleOf(tab).press('Enter');
  await page.close();
  appendFileSync(path, `web-1  | ${line(3)}`);
  await expectRecords(tab, 4);
});

test.describe('on a phone', () => {
  test.use({ colorScheme: 'dark', viewport: { width: 360, height: 740 }, hasTouch: true });

  test('a log that is opened in mid-line has no damage, and axe finds no violation', async ({ page, serve }) => {
    await serve(lines(0, 50) + line(50).slice(0, 9));
    await expectRecords(page, 50);
    await expect(toggleOf(page)).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole('button', { name: /problem/ })).toHaveCount(0);
    expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/follow on a phone.png` });
  });
});

test('the table keeps to the end until the wheel turns back, and again from the end', async ({ page, serve }) => {
  const path = await serve(lines(0, 100));
  const cellOf = (n: number) => page.getByRole('gridcell', { name: String(n), exact: true });
  const grid = page.getByRole('grid');
  await toggleOf(page).click();
  await expectRecords(page, 100);
  await page.getByRole('tab', { name: 'Table' }).click();
  appendFileSync(path, lines(100, 200));
  await expect(cellOf(199)).toBeInViewport();
  await grid.hover();
  await page.mouse.wheel(0, -1200);
  await expect(cellOf(140)).toBeInViewport();
  appendFileSync(path, lines(200, 300));
  await expect(grid).toHaveAttribute('aria-rowcount', '301');
  await expect(cellOf(140)).toBeInViewport();
  await page.mouse.wheel(0, 10_000);
  await expect(cellOf(299)).toBeInViewport();
  appendFileSync(path, lines(300, 400));
  await expect(cellOf(399)).toBeInViewport();
});

test('a table takes new records into its filter, sort, columns, timeline and facets', async ({ page, serve }) => {
  const entries = (from, to, more = {}) =>
    Array.from({ length: to - from }, (_, at) => from + at)
      .map((n) => `${JSON.stringify({ ts: 1_700_000_000 + n, level: n % 4 === 0 ? 'error' : 'info', n, ...more })}\n`)
      .join('');
  const charted = async () => (await readBars(page)).reduce((sum, { count }) => sum + count, 0);
  await page.setViewportSize({ width: 1600, height: 900 });
  const path = await serve('');
  await page.getByRole('tab', { name: 'Table' }).click();
  appendFileSync(path, entries(0, 1));
  await expect(facetOf(page, 'level')).toHaveText(['error 1']);
  appendFileSync(path, entries(1, 400));
  await expect(facetOf(page, 'level')).toHaveText(['info 300', 'error 100']);

  await facetOf(page, 'level').last().click();
  await expect(rowCountOf(page)).toHaveText('100 of 400 records');
  writeFileSync(path, entries(400, 800, { host: 'new' }));
  await expect(rowCountOf(page)).toHaveText('200 of 800 records');
  await expect(page.getByRole('rowheader', { name: '796' })).toBeInViewport();
  await expect(facetOf(page, 'host')).toHaveText(['null or missing 100', 'new 100']);
  await expect.poll(charted).toBe(200);

  await page.getByRole('button', { name: 'Options for ts' }).click();
  await page.getByRole('menuitem', { name: 'Sort descending' }).click();
  await expect(chipsOf(page)).toHaveCount(2);
  await expect(rowsOf(page).first().getByRole('rowheader')).toHaveText('796');
  appendFileSync(path, entries(800, 808));
  await expect(rowsOf(page).first().getByRole('rowheader')).toHaveText('804');
  await expect.poll(charted).toBe(202);
});
