import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { zstdFrame } from '../../src/engine/input/testing/zstd-frame.ts';
import { expect, openFile, openJson, openTab, pickFile, test } from '../support/index.ts';
import { selectedRow, treeOf } from '../views/screen.ts';

const [FIRST, SECOND] = ['{"n":"café"}', '{"n":2}'];
const ARRAY = `[${FIRST},${SECOND}]`;
const LINES = `${FIRST}\n${SECOND}\n`;
const ROWS = [/^0\s+\{n: "café"\}/, /^1\s+\{n: 2\}/];

const rowsOf = (page) => treeOf(page).getByRole('treeitem');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.beforeEach(({ page }) => page.goto('./'));

test('every form opens to the same rows, with a notice where Lode had to interpret', async ({ page }) => {
  const forms = [
    ['joined byte-order marks', `\ufeff${FIRST}\n\ufeff${SECOND}`, /byte-order mark/],
    ['UTF-16LE', utf16(ARRAY), /UTF-16LE/],
    ['UTF-16BE', utf16(ARRAY).swap16(), /UTF-16BE/],
    ['Windows-1252', Buffer.from(ARRAY, 'latin1'), /Windows-1252/],
    ['CRLF and blank lines', `${FIRST}\r\n\r\n${SECOND}`],
    ['concatenated', `{\n  "n": "café"\n}${SECOND}`],
    ['a sequence', `\x1e${FIRST}\n\x1e${SECOND}\n`, /7464/],
    ['JSONP', `load(${ARRAY});`, /JavaScript/],
    ['an assignment', `var data = ${ARRAY};`, /JavaScript/],
    ['comments and commas', `[${FIRST}, // one\n/* two */ ${SECOND},]`, /Comments.*comma/],
    ['gzip members', Buffer.concat([gzipSync(`${FIRST}\n`), gzipSync(SECOND)])],
    ['zstd', zstdFrame(LINES)],
    ['zip', zipSync({ 'notes.txt': Buffer.from('Hello there'), data: Buffer.from(ARRAY) })],
  ];
  for (const [name, contents, notice] of forms) {
    await test.step(name, async () => {
      await openFile(page, { name, contents });
      await expect(page).toHaveTitle(`${name} · Lode`);
      await expect(rowsOf(page)).toHaveText(ROWS);
      if (notice) await expect(page.getByRole('main').getByRole('status')).toContainText(notice);
    });
  }
  await openFile(page, { name: 'odd', contents: Buffer.from('[NaN, "é?"]').fill(0xff, 9, 10) });
  await expect(rowsOf(page)).toHaveText([/NaN/, /"é\ufffd"/]);
  await expect(page.getByRole('button', { name: '2 notices' })).toBeVisible();
});

test('the chosen encoding and zip member hold in every tab, and after a reload', async ({ page }) => {
  await openFile(page, { name: 'cyrillic.json', contents: Buffer.from('["\xe4\xe0"]', 'latin1') });
  const tab = await openTab(page, page.url());
  await expect(rowsOf(tab)).toHaveText([/"äà"/]);
  await page.getByRole('button', { name: 'Details' }).click();
  await page.getByLabel('Encoding').selectOption('Windows-1251');
  for (const each of [page, tab]) await expect(rowsOf(each)).toHaveText([/"да"/]);
  await page.getByLabel('Encoding').selectOption('UTF-8');
  await expect(rowsOf(tab)).toHaveText([/"\ufffd\ufffd"/]);
  await page.getByLabel('Encoding').selectOption('Tell from the bytes');
  await expect(rowsOf(tab)).toHaveText([/"äà"/]);
  await tab.close();
  await page.keyboard.press('Escape');

  const contents = zipSync({ 'a.json': Buffer.from('["first"]'), 'b.json': Buffer.from('["second"]') });
  await pickFile(page, { name: 'both.zip', contents });
  await page.getByRole('dialog', { name: 'Choose a file' }).getByRole('button', { name: 'b.json' }).click();
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText(/both\.zip.*saved/);
  await page.reload();
  await expect(rowsOf(page)).toHaveText([/"second"/]);
  await page.getByRole('button', { name: 'Actions for both.zip' }).click();
  await page.getByRole('menuitem', { name: 'Read as' }).click();
  await page.getByLabel('File in the archive').selectOption('a.json');
  await expect(rowsOf(page)).toHaveText([/"first"/]);
  await page.getByLabel('Encoding').selectOption('UTF-16LE');
  await expect(page.getByRole('main')).toContainText('cannot be read as UTF-16LE');
  await expect(rowsOf(page)).toHaveText([/"first"/]);
  await expect(page.getByLabel('Encoding')).toHaveValue('');
});

test('damage is listed with its raw text, and the rest is read', async ({ page }) => {
  await openFile(page, { name: 'cut.json', contents: `[${FIRST},\n${SECOND},\n{"n":` });
  await expect(rowsOf(page)).toHaveText(ROWS);
  await expect(page.getByRole('main').getByRole('status')).toContainText('Line 3');

  await openFile(page, { name: 'bad.jsonl', contents: `${FIRST}\n{"n":oops}\n${SECOND}\n{"n":1 2}\n` });
  await expect(rowsOf(page)).toHaveText(ROWS);
  await page.getByRole('button', { name: '2 problems' }).click();
  const problems = page.getByRole('dialog', { name: 'Problems' }).getByRole('listitem');
  await expect(problems).toHaveText([/^Line 2, column 6 .*skipped/, /^Line 4, column 8 .*skipped/]);
  const raw = page.getByRole('region', { name: 'Raw text' });
  await expect(raw).toContainText('{"n":oops}');
  await expect(raw.locator('mark')).toHaveText('o');
  await problems.last().click();
  await expect(raw.locator('mark')).toHaveText('2');
  await page.getByRole('button', { name: 'Show in the tree' }).click();
  await expect(selectedRow(page)).toHaveText(ROWS[1]);
});

test('what is no JSON, or is past a limit, is named, and what was open stays open', async ({ page }) => {
  await openJson(page, ['kept']);
  const refusals = [
    ['', 'empty'],
    ['<!doctype html><title>Sign in</title>', 'an HTML page'],
    ['id,name\n1,a\n2,b\n', 'a CSV table'],
    ["OrderedDict([('a', None)])", 'a Python object'],
    [Buffer.from('89504e470d0a1a0a0000000d', 'hex'), 'PNG'],
    ['['.repeat(100_000), 'deep'],
  ];
  for (const [contents, words] of refusals) {
    await pickFile(page, { name: 'other.json', contents });
    await expect(page.getByRole('alert')).toContainText(words);
    await expect(rowsOf(page)).toHaveText([/"kept"/]);
  }
});

test('letters that were escaped byte by byte are told of, and repaired under “Read as…”', async ({ page }) => {
  await page.goto('./');
  await openFile(page, { name: 'messages.json', contents: String.raw`["caf\u00c3\u00a9"]` });
  await expect(page.getByRole('main')).toContainText('Letters look wrongly encoded');
  await page.getByRole('button', { name: 'Read as…' }).click();
  await page.getByLabel('Encoding').selectOption('UTF-8 escaped byte by byte');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('treeitem')).toHaveText([/"café"/]);
});
