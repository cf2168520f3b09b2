import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { startServer } from '../../src/cli/testing/start-server.ts';
import { runFilter } from '../query/box.ts';
import { expect, openFile, openJson, test } from '../support/index.ts';
import { clipboardOf, goTo, press, search, selectedRow, treeOf } from './screen.ts';

const LODE = fileURLToPath(new URL('../../dist/node/lode.js', import.meta.url));

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
test.beforeEach(({ page }) => page.goto('./'));

const textOf = (page: Page) => page.getByRole('grid', { name: 'Text' });
const rowWith = (page: Page, text: string) => textOf(page).getByRole('row').filter({ hasText: text });
const crumbs = (page: Page) => page.getByRole('navigation', { name: 'Path' }).getByRole('button');
const shaded = (page: Page, shade: string) =>
  expect.poll(async () => (await textOf(page).locator(`.text-${shade}`).allTextContents()).join(''));

/** Past the first range that is indexed, many pages, and the height that a browser lets an element have. */
const RECORDS = Array.from({ length: 400_000 }, (_, id) => ({ id, name: `n${id}` }));
const linesOf = (records) => records.map((record) => JSON.stringify(record)).join('\n');

async function showText(page: Page): Promise<void> {
  await page.getByRole('tab', { name: 'Text' }).click();
  await expect(textOf(page)).toHaveAttribute('aria-busy', 'false');
  await textOf(page).focus();
}

async function goToLine(page: Page, target: string): Promise<void> {
  await page.getByRole('button', { name: 'Go to line or path' }).click();
  await page.getByLabel('Line or path', { exact: true }).fill(target);
  await page.keyboard.press('Enter');
}

test('lines are numbered and can be gone to, and the selection carries over both ways', async ({ page }) => {
  await openFile(page, { name: 'many.jsonl', contents: linesOf(RECORDS) });
  await expect(treeOf(page)).toBeFocused();
  await goTo(page, '.[250000].name');
  await showText(page);
  await expect(page).toHaveURL(/view=text/);
  await shaded(page, 'node').toBe('"name":"n250000"');
  await expect(rowWith(page, '"n250000"').getByRole('rowheader')).toHaveText('250001');
  await expect(rowWith(page, '"n250000"')).toBeInViewport();

  await goToLine(page, '400001');
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText('The last line is 400,000.');
  await page.getByLabel('Line or path', { exact: true }).fill('123,457:3');
  await page.keyboard.press('Enter');
  await expect(crumbs(page)).toHaveText(['root', /^123,?456$/, 'id']);
  await expect(textOf(page)).toBeFocused();
  await press(page, 'ArrowDown', 'ArrowDown', 'End');
  await expect(crumbs(page)).toHaveText(['root', /^123,?458$/]);
  await textOf(page).getByText('"n123459"').click();
  await expect(crumbs(page)).toHaveText(['root', /^123,?459$/, 'name']);

  await textOf(page).evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(rowWith(page, '"n399999"')).toBeInViewport();
  await expect(rowWith(page, '"n399999"').getByRole('rowheader')).toHaveText('400000');
  expect(await textOf(page).getByRole('row').count()).toBeLessThan(60);
  await press(page, 't');
  await expect(selectedRow(page)).toHaveText(/"n123459"/);
});

test('one long line is formatted at first, and keeps its place when it is not', async ({ page }) => {
  await openJson(page, { records: RECORDS.slice(0, 20_000) });
  await showText(page);
  await expect(textOf(page).getByRole('gridcell').nth(1)).toHaveText('"records": [');
  await goToLine(page, '.records[15000].name');
  await shaded(page, 'node').toBe('"name": "n15000"');
  await press(page, 'f');
  await shaded(page, 'node').toBe('"name":"n15000"');
  await expect(textOf(page).locator('.text-node').first()).toBeInViewport();
  expect(await textOf(page).evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);

  await press(page, 'w', 'Control+End');
  await expect(page.getByRole('button', { name: 'Wrap lines' })).toHaveAttribute('aria-pressed', 'false');
  await expect(textOf(page).getByText('"n19999"', { exact: true })).toBeInViewport();
});

test('text is selected by keys or by dragging, and copied as it was written', async ({ page }) => {
  const long = `"${'word '.repeat(60)}\u202e"`;
  const contents = `[ // why\r\n  ${long},\r\n  12345, true\r\n]`;
  await openFile(page, { name: 'some.jsonc', contents });
  await showText(page);
  await expect(textOf(page).locator('.text-comment')).toHaveText('// why');
  await shaded(page, 'hidden').toBe('\\u202e');
  await press(page, 'Control+a', 'Control+c');
  await expect.poll(clipboardOf(page)).toBe(contents);
  await press(page, 'Control+End', 'ArrowUp', 'Home', 'Shift+End', 'Control+c');
  await expect.poll(clipboardOf(page)).toBe('12345, true');

  await textOf(page)
    .locator('.text-string')
    .first()
    .hover({ position: { x: 1, y: 5 } });
  await page.mouse.down();
  await textOf(page)
    .locator('.text-number')
    .hover({ position: { x: 1, y: 5 } });
  await page.mouse.up();
  await press(page, 'c');
  await expect.poll(clipboardOf(page)).toBe(`${long},\r\n  `);
});

test('it marks the matches of a search, shows a result, and passes axe', async ({ page }) => {
  await openFile(page, { name: 'few.jsonl', contents: `${linesOf(RECORDS.slice(0, 20))}\n{"id": oops}` });
  await showText(page);
  await search(page, 'n17');
  await expect(textOf(page).locator('mark')).toHaveText(['n17']);
  await press(page, 'Enter');
  await shaded(page, 'node').toBe('"name":"n17"');
  await expect(textOf(page).locator('.text-damage')).toHaveText('{"id": oops}');
  expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  await runFilter(page, 'select(.id > 17) | .name');
  await showText(page);
  await expect(textOf(page).getByRole('gridcell')).toHaveText(['"n18"', '"n19"']);
});

test('damage is mended in place, and text that is not JSON is refused and kept', async ({ page }) => {
  const lines = linesOf(RECORDS.slice(0, 5000)).replace('"n4000"', 'oops');
  await openFile(page, { name: 'damaged.jsonl', contents: lines });
  await page.getByRole('button', { name: 'Show problems' }).click();
  await page.getByRole('button', { name: 'Mend as text' }).click();
  const field = page.getByRole('textbox', { name: 'Damaged text' });
  const afterCaret = () => expect.poll(() => field.evaluate((area) => area.value.slice(area.selectionStart)));
  await expect(field).toBeFocused();
  await expect(field).toHaveValue('{"id":4000,"name":oops}');
  await afterCaret().toBe('oops}');
  await expect(rowWith(page, '"n3999"')).toBeInViewport();

  await field.fill('{"id":4000,\n"name" "new"}');
  await press(page, 'Control+Enter');
  await expect(page.getByRole('form', { name: 'Mend' }).getByRole('alert')).toContainText('Expected “:”');
  await afterCaret().toBe('"new"}');
  await page.getByRole('tab', { name: 'Tree' }).click();
  await page.getByRole('tab', { name: 'Text' }).click();
  await expect(field).toHaveValue('{"id":4000,\n"name" "new"}');

  const top = async () => (await rowWith(page, '"n3999"').boundingBox()).y - (await textOf(page).boundingBox()).y;
  const before = await top();
  await field.fill('{"id":4000,\n"name":"new"}');
  await press(page, 'Control+Enter');
  await shaded(page, 'changed').toBe('{"id":4000, "name":"new"}');
  await expect(rowWith(page, '"n4001"').getByRole('rowheader')).toHaveText('4003');
  await expect(page.getByRole('button', { name: 'Show problems' })).toBeHidden();
  await expect(textOf(page)).toBeFocused();
  expect(await top()).toBe(before);

  await press(page, 'Control+z');
  await expect(textOf(page).locator('.text-damage')).toHaveText('{"id":4000,"name":oops}');
  await expect(rowWith(page, '"n4001"').getByRole('rowheader')).toHaveText('4002');
  expect(await top()).toBe(before);
});

test('it keeps to the end of a log that grows, through a half line', async ({ page }, info) => {
  mkdirSync(info.outputDir, { recursive: true });
  const path = info.outputPath('app.log');
  const log = `${linesOf(RECORDS.slice(0, 9000))}\n`;
  const half = log.indexOf('"n3000"');
  writeFileSync(path, log.slice(0, log.indexOf('{"id":10,')));
  const server = await startServer(process.execPath, [LODE, 'serve', '--port', '0', '--no-open', path]);
  try {
    await page.goto(server.address.href);
    await showText(page);
    await expect(page.getByRole('button', { name: 'Follow', exact: true })).toBeVisible();
    appendFileSync(path, log.slice(log.indexOf('{"id":10,'), half));
    await expect(rowWith(page, '"n2999"')).toBeInViewport();
    appendFileSync(path, log.slice(half));
    await expect(rowWith(page, '"n8999"')).toBeInViewport();
    await expect(rowWith(page, '"n8999"').getByRole('rowheader')).toHaveText('9000');
  } finally {
    await server.stop();
  }
});
