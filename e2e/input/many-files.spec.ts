import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { documents, drop, statusBar } from '../library/support.ts';
import { download, showView } from '../matrix/actions/support.ts';
import { resultBarOf, runFilter } from '../query/box.ts';
import { test as base, expect } from '../support/index.ts';
import { treeOf } from '../views/screen.ts';

const FILES = {
  'part-10.jsonl': '{"n":4}\n{"n":oops}\n{"n":5}\n',
  'part-2.jsonl.gz': gzipSync('{"n":2}\n{"n":3}'),
  'part-1.jsonl': Buffer.from('\ufeff{"n":1}', 'utf16le'),
  [`z/${'é'.repeat(60)}.log`]: 'web | {"n":6}\n',
  _SUCCESS: '',
};

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it
  logs: async ({}, use) => {
    const parent = mkdtempSync(join(tmpdir(), 'lode-parts-'));
    for (const [name, contents] of Object.entries(FILES)) {
      mkdirSync(dirname(join(parent, 'logs', name)), { recursive: true });
      writeFileSync(join(parent, 'logs', name), contents);
    }
    await use(join(parent, 'logs'));
    rmSync(parent, { recursive: true });
  },
});

const rowsOf = (page) => treeOf(page).locator('[role=treeitem][aria-level="1"]');
const numbered = (...numbers) => numbers.map((n) => new RegExp(`n"?: ?${n}\\b`));

test('a dropped folder is one document, whose problems and records name their files', async ({ page, logs }) => {
  await page.addInitScript(() => delete window.showSaveFilePicker);
  await page.goto('./');
  await drop(page, logs);
  await expect(rowsOf(page)).toHaveText(numbered(1, 2, 3, 4, 5, 6));
  await expect(statusBar(page)).toContainText(/Indexed \d+ B of 4 files/);

  await page.getByRole('button', { name: 'Show problems' }).click();
  const dialog = page.getByRole('dialog', { name: 'Problems' });
  await expect(dialog).toContainText('1 file is skipped as hidden, empty or not JSON: “_SUCCESS”.');
  await expect(dialog.getByRole('region', { name: 'Raw text' })).toContainText(
    /part-10.jsonl, line 2, column 6.*"n":oops/s,
  );
  await dialog.getByRole('button', { name: 'Show in the tree' }).click();
  await expect(treeOf(page).getByRole('treeitem', { selected: true })).toHaveText(numbered(4));

  await test.step('the table has a column of them, to sort by and to export', async () => {
    await showView(page, 'Table');
    await page.getByRole('button', { name: 'Options for file', exact: true }).click();
    await page.getByRole('menuitem', { name: 'Sort descending' }).click();
    await expect(page.getByRole('rowgroup').getByRole('row').nth(1)).toContainText('part-2.jsonl.gz');
    const csv = readFileSync(await download(page, 'CSV', 'Table, as filtered and sorted'), 'utf8');
    expect(csv.split('\r\n').slice(2, -1)).toEqual([
      'part-2.jsonl.gz,3,',
      'part-2.jsonl.gz,2,',
      'part-10.jsonl,5,',
      'part-10.jsonl,4,',
      'part-1.jsonl,1,',
    ]);
    await showView(page, 'Tree');
  });

  await test.step('and it is there after a reload', async () => {
    await expect(documents(page)).toContainText(/logs\/.*saved/);
    await page.reload();
    await runFilter(page, 'select(.n > 2 and .n < 5) | input_filename');
    await expect(resultBarOf(page)).toContainText('2 results');
    await expect(rowsOf(page)).toHaveText([/part-2.jsonl.gz/, /part-10.jsonl/]);
  });
});

test('a folder can be picked', async ({ page, logs }) => {
  await page.goto('./');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open a folder' }).click(),
  ]);
  await chooser.setFiles(logs);
  await expect(rowsOf(page)).toHaveText(numbered(1, 2, 3, 4, 5, 6));
});

test('files with like names open as one and others apart, and either can be had the other way', async ({
  page,
  logs,
}) => {
  const pick = (...names) => page.locator('input[type=file]').setInputFiles(names.map((name) => join(logs, name)));
  const listed = documents(page).getByRole('listitem');
  await page.goto('./');
  await pick('part-10.jsonl', 'part-2.jsonl.gz');
  await expect(rowsOf(page)).toHaveText(numbered(2, 3, 4, 5));
  await expect(listed).toHaveText([/part-2.jsonl.gz and 1 more/]);
  await page.getByRole('button', { name: 'Open separately' }).click();
  await expect(listed).toHaveCount(3);

  await pick('part-1.jsonl', `z/${'é'.repeat(60)}.log`);
  await expect(listed).toHaveCount(5);
  await page.getByRole('button', { name: 'Open as one document' }).click();
  await expect(rowsOf(page)).toHaveText(numbered(1, 6));
});
