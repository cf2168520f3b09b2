import { readFileSync } from 'node:fs';
import { expect, openFile, openJson, test } from '../support/index.ts';
import { clipboardOf, EARTHQUAKES, goTo, inspectedValue, press, selectedRow } from './screen.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
test.beforeEach(({ page }) => page.goto('./'));

const headers = (page) => page.getByRole('columnheader');
const header = (page, name) => page.getByRole('columnheader', { name, exact: true });
const rows = (page) => page.getByRole('rowgroup').getByRole('row');
const count = (page) => page.locator('.table-bar').getByRole('status');

async function choose(page, column, item) {
  await page.getByRole('button', { name: `Options for ${column}`, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function filter(page, column, condition, value) {
  await page.getByRole('button', { name: 'Filter', exact: true }).click();
  await page.getByLabel('Column', { exact: true }).selectOption(column);
  await page.getByLabel('Condition').selectOption({ label: condition });
  await page.getByRole('textbox', { name: 'Value' }).fill(value);
  await press(page, 'Enter');
}

test('real records are filtered, sorted and grouped, and lead back to the tree', async ({ page }) => {
  const quakes = JSON.parse(readFileSync(EARTHQUAKES, 'utf8')).features.map(({ properties }) => properties);
  const strong = quakes.filter(({ mag }) => mag >= 4.5);
  const strongest = strong.reduce((a, b) => (b.mag > a.mag ? b : a));
  await openFile(page, EARTHQUAKES);
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(count(page)).toHaveText('1,707 records');

  await filter(page, 'properties.mag', '≥', 'much');
  await expect(page.getByRole('alert')).toContainText('This column holds numbers');
  await page.getByRole('textbox', { name: 'Value' }).fill('4.5');
  await press(page, 'Enter');
  await expect(count(page)).toHaveText(`${strong.length} of 1,707 records`);
  await choose(page, 'properties.mag', 'Sort descending');
  await expect(header(page, 'properties.mag')).toHaveAttribute('aria-sort', 'descending');
  await expect(rows(page).first()).toContainText(strongest.place);

  await page.getByRole('button', { name: 'Copy jq program' }).click();
  await expect
    .poll(clipboardOf(page))
    .toMatch(/^\.features \| map\(select\(.*>= 4\.5\)\).*sort_by\(\.properties\.mag\)/);

  await rows(page).first().getByRole('gridcell', { name: strongest.place }).click();
  await expect(inspectedValue(page)).toHaveText(strongest.place);
  await press(page, 'Enter');
  await expect(selectedRow(page)).toContainText(strongest.place);
  await expect(page.getByRole('navigation', { name: 'Path' })).toContainText(`${quakes.indexOf(strongest)}`);
  await page.goBack();
  await expect(rows(page).first()).toContainText(strongest.place);

  await page.getByRole('button', { name: 'Group', exact: true }).click();
  await page.getByLabel('Group by, column 1').selectOption('properties.magType');
  for (const [at, take] of ['sum', 'mean', 'min', 'max'].entries()) {
    await page.getByRole('button', { name: 'Add a sum' }).click();
    await page.getByLabel(`Summary ${at + 1}`, { exact: true }).selectOption(take);
    await page.getByLabel(`Column of summary ${at + 1}`).selectOption('properties.sig');
  }
  await page.getByRole('button', { name: 'Apply' }).click();
  const values = strong.filter(({ magType }) => magType === 'mb').map(({ sig }) => sig);
  const sum = values.reduce((a, b) => a + b);
  const expected = ['mb', values.length, sum, sum / values.length, Math.min(...values), Math.max(...values)];
  await expect(count(page)).toHaveText(`${new Set(strong.map(({ magType }) => magType)).size} groups`);
  await expect(rows(page).first().getByRole('gridcell')).toHaveText(expected.map(String));

  await rows(page).first().getByRole('gridcell').first().dblclick();
  await expect(count(page)).toHaveText(`${values.length} of 1,707 records`);
  await filter(page, 'properties.place', 'contains', 'nowhere at all');
  await expect(page.getByRole('heading', { name: 'No record matches' })).toBeVisible();
  await page.getByRole('button', { name: /^Remove properties.place/ }).click();
  await filter(page, 'properties.place', 'matches', '(');
  await expect(page.getByRole('alert')).toContainText(/regex|expression/i);
});

test('columns come from every record, and can be hidden, moved, pinned and resized', async ({ page }) => {
  const records = Array.from({ length: 30_000 }, (_, id) => ({ id, a: { b: 'nested' }, 'a.b': 'dotted' }));
  await openJson(page, { data: { items: [...records, { id: 30_000, late: true }] } });
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(headers(page)).toHaveText(['#', 'id', 'a.b', '"a.b"', 'late']);
  await expect(rows(page).first().getByRole('gridcell')).toHaveText(['0', 'nested', 'dotted', '']);

  await header(page, '"a.b"').dragTo(header(page, 'id'));
  await expect(headers(page)).toHaveText(['#', '"a.b"', 'id', 'a.b', 'late']);
  await choose(page, 'late', 'Pin');
  await choose(page, 'a.b', 'Hide');
  await expect(headers(page)).toHaveText(['#', 'late', '"a.b"', 'id']);

  const { x, y, width } = await header(page, 'id').boundingBox();
  await page.mouse.move(x + width - 2, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width + 58, y + 10);
  await page.mouse.up();
  await expect(header(page, 'id')).toHaveCSS('width', `${width + 60}px`);

  await page.getByRole('grid').press('End');
  await press(page, 'Shift+ArrowLeft', '-', 'ControlOrMeta+End');
  await expect(header(page, 'id')).toHaveCSS('width', `${width + 36}px`);
  await expect(rows(page).last().getByRole('gridcell')).toHaveText(['true', '30000', '']);

  await page.getByRole('button', { name: 'Columns 1 hidden' }).click();
  await page.getByRole('checkbox', { name: 'a.b', exact: true }).check();
  await expect(headers(page)).toHaveText(['#', 'late', 'id', '"a.b"', 'a.b']);
});

test('only the rows and columns in view are rendered, for the values of an object too', async ({ page }) => {
  const wide = (row) => Object.fromEntries(Array.from({ length: 90 }, (_, at) => [`field${at}`, `${row}:${at}`]));
  await openJson(page, Object.fromEntries(Array.from({ length: 2000 }, (_, row) => [`key${row}`, wide(row)])));
  await expect(page.getByRole('tree')).toBeFocused();
  await press(page, 't');
  await expect(page.getByRole('grid')).toHaveAttribute('aria-colcount', '91');
  await choose(page, 'field0', 'Pin');

  await goTo(page, '.key1500.field80');
  await expect(page.getByRole('gridcell', { name: '1500:80' })).toBeInViewport({ ratio: 0.9 });
  await expect(page.getByRole('gridcell', { name: '1500:0' })).toBeInViewport({ ratio: 0.9 });
  await expect(page.getByRole('rowheader', { name: 'key1500' })).toBeInViewport();
  expect(await page.getByRole('gridcell').count()).toBeLessThan(800);
  await press(page, 'ArrowRight', 'ArrowDown', 'p');
  await expect.poll(clipboardOf(page)).toBe('.key1501.field81');

  await press(page, 'm');
  await page.getByRole('menuitem', { name: 'Keep rows with this value' }).press('Enter');
  await expect(count(page)).toHaveText('1 of 2,000 records');
});

test('a column grows to fit the longer numbers that a sort brings into view', async ({ page }) => {
  await openJson(
    page,
    Array.from({ length: 1000 }, (_, at) => ({ id: at < 500 ? at : at * 1e6, kind: 'ore' })),
  );
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(rows(page).first()).toContainText('ore');
  await choose(page, 'id', 'Sort descending');
  const cell = page.getByRole('gridcell', { name: '999000000' });
  await expect.poll(() => cell.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
});

async function exportCsv(page) {
  await page.evaluate(() => delete window.showSaveFilePicker);
  await page.getByRole('banner').getByRole('button', { name: 'Export' }).click();
  const dialog = page.getByRole('dialog', { name: 'Export' });
  await dialog.getByLabel('Format').selectOption('CSV');
  const download = page.waitForEvent('download');
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  return readFileSync(await (await download).path(), 'utf8')
    .trimEnd()
    .split('\r\n');
}

test('the keys of an object are a column like any other', async ({ page }) => {
  const user = (at) => [`u${at}`, { key: at % 2, seen: { [5000 + at]: true } }];
  await openJson(page, Object.fromEntries(Array.from({ length: 120 }, (_, at) => user(at))));
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(headers(page)).toHaveText(['_key', 'key', 'seen.*']);
  expect((await exportCsv(page)).slice(0, 2)).toEqual(['_key,key,seen.*', 'u0,0,"{""5000"":true}"']);

  await filter(page, '_key', 'starts with', 'u11');
  await filter(page, 'key', 'is', '1');
  await choose(page, '_key', 'Sort descending');
  const keys = ['u119', 'u117', 'u115', 'u113', 'u111', 'u11'];
  await expect(page.getByRole('rowheader')).toHaveText(keys);
  await page.getByRole('rowheader', { name: 'u117' }).click();
  await press(page, 'c');
  await expect.poll(clipboardOf(page)).toBe('u117');
  expect((await exportCsv(page)).map((line) => line.split(',')[0])).toEqual(['_key', ...keys]);

  await choose(page, '_key', 'Hide');
  await expect(headers(page)).toHaveText(['#', 'key', 'seen.*']);
  await page.getByRole('button', { name: 'Run as a query' }).click();
  await expect(rows(page).getByRole('gridcell', { name: /^u/ })).toHaveText(keys);
});

test('arrays have numbered columns, which their first row can name', async ({ page }) => {
  await openFile(page, { name: 'rows.jsonl', contents: '["city","pop"]\n["Aville",120]\n["Btown",340,"late"]\n' });
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(headers(page)).toHaveText(['#', '0', '1', '2']);
  await page.getByRole('button', { name: 'First row as header' }).click();
  await expect(headers(page)).toHaveText(['#', 'city', 'pop', '2']);
  await expect(count(page)).toHaveText('2 records');
  expect(await exportCsv(page)).toEqual(['city,pop,2', 'Aville,120,', 'Btown,340,late']);

  await choose(page, 'pop', 'Sort descending');
  await expect(rows(page).first().getByRole('gridcell')).toHaveText(['Btown', '340', 'late']);
  expect(await exportCsv(page)).toEqual(['city,pop,2', 'Btown,340,late', 'Aville,120,']);
  await page.getByRole('gridcell', { name: '120' }).dblclick();
  await expect(selectedRow(page)).toHaveText('1 120');
});
