import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { zstd } from '../../src/engine/input/testing/pack.ts';
import { toggleOf } from '../follow/screen.ts';
import { keepNothing } from '../library/support.ts';
import { expect, openFile, openTab, test, waitForMark } from '../support/index.ts';
import { goTo, selectedRow, treeOf } from '../views/screen.ts';
import { editBarOf, expectChanges, setValue } from './screen.ts';

const LINES = '{"n": 1.50}\r\n{"n": 2}\r\n';

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Save' });
const openDialog = (page: Page) => editBarOf(page).getByRole('button', { name: 'Save' }).click();
const start = (page: Page) => dialogOf(page).getByRole('button', { name: 'Save', exact: true }).click();
const choose = (page: Page, field: string, label: string) => dialogOf(page).getByLabel(field).selectOption({ label });

/** Keys reach the tree only once it has rows. */
const focusTree = (page: Page) => treeOf(page).getByRole('treeitem').first().click();

async function download(page: Page) {
  const [file] = await Promise.all([page.waitForEvent('download'), start(page)]);
  await expect(dialogOf(page)).toBeHidden();
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** No test can work the browser's pickers or answer its question, so they give handles from its private storage. */
function usePrivateFolder(): void {
  const folder = async () => (await navigator.storage.getDirectory()).getDirectoryHandle('disk', { create: true });
  window.showDirectoryPicker = folder;
  window.showOpenFilePicker = async () => [await (await folder()).getFileHandle('app.jsonl')];
}

const writeFile = (page: Page, name: string, text: string) =>
  page.evaluate(
    async ([name, text]) => {
      const handle = await (await window.showDirectoryPicker()).getFileHandle(name, { create: true });
      await new Blob([text]).stream().pipeTo(await handle.createWritable());
    },
    [name, text],
  );

const filesOf = (page: Page) =>
  page.evaluate(async () => {
    const files = {};
    for await (const [name, handle] of await window.showDirectoryPicker()) {
      if (!name.endsWith('.crswap')) files[name] = await (await handle.getFile()).text();
    }
    return files;
  });

async function openByHandle(page: Page, text: string): Promise<void> {
  await page.context().addInitScript(usePrivateFolder);
  await page.goto('./');
  await keepNothing(page);
  await writeFile(page, 'app.jsonl', text);
  await page.keyboard.press('ControlOrMeta+o');
  await waitForMark(page, 'lode:indexed');
  await focusTree(page);
}

/** Has each write to a file wait, until the function that this gives is called. */
async function holdWrites(page: Page): Promise<() => Promise<void>> {
  await page.evaluate(() => {
    const { prototype } = FileSystemWritableFileStream;
    const { write } = prototype;
    const released = new Promise((resolve) => addEventListener('release', resolve));
    prototype.write = function (bytes) {
      performance.mark('held');
      return released.then(() => write.call(this, bytes));
    };
  });
  return () => page.evaluate(() => void dispatchEvent(new Event('release')));
}

const untilHeld = (page: Page) => page.waitForFunction(() => performance.getEntriesByName('held').length > 0);

test('a download keeps its gzip and its other bytes, and the changes can be had as a patch', async ({ page }) => {
  await page.goto('./');
  await openFile(page, { name: 'app.jsonl.gz', contents: gzipSync(LINES) });
  await focusTree(page);
  await setValue(page, '.[1].n', '"é"');
  await openDialog(page);
  await expect(dialogOf(page).getByLabel('Where').getByRole('option')).toHaveText([/download/, /folder/]);
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
  await choose(page, 'What', 'Only the changes, as a JSON Patch');
  const patch = await download(page);
  expect([patch.name, JSON.parse(String(patch.bytes))]).toEqual([
    'app-patch.json',
    [{ op: 'replace', path: '/1/n', value: 'é' }],
  ]);
  await expectChanges(page, '1 change, not saved');

  await openDialog(page);
  const { name, bytes } = await download(page);
  expect([name, String(gunzipSync(bytes))]).toEqual(['app-edited.jsonl.gz', LINES.replace('2', '"é"')]);
  await expectChanges(page, '1 change, saved');
});

test('an edit that a log cannot hold is refused, and saved as plain JSON instead', async ({ page }) => {
  await page.goto('./');
  await openFile(page, { name: 'app.log.zst', contents: zstd('a | {"n":1}\nb | {"n":2}\n') });
  await focusTree(page);
  await setValue(page, '.[1]["@prefix"]', '"two\\nlines"');
  await openDialog(page);
  await expect(dialogOf(page).getByRole('status')).toContainText('saved unpacked');
  await start(page);
  await expect(dialogOf(page).getByRole('alert')).toHaveText(
    /^Nothing was saved\..*cannot be written in a log.*plain JSON/,
  );
  await choose(page, 'What', 'The edited document, as plain JSON');
  const { name, bytes } = await download(page);
  expect([name, String(bytes)]).toEqual(['app.jsonl', '{"@prefix":"a |","n":1}\n{"@prefix":"two\\nlines","n":2}\n']);
});

test('a new file in a folder never takes the place of another', async ({ profile }) => {
  const page = await profile.launch();
  await openByHandle(page, LINES);
  await writeFile(page, 'app-edited.jsonl', 'earlier');
  await setValue(page, '.[1].n', '3');
  await openDialog(page);
  await choose(page, 'Where', 'A new file, in a folder…');
  await start(page);
  await expectChanges(page, '1 change, saved');
  const saved = LINES.replace('2', '3');
  expect(await filesOf(page)).toEqual({
    'app.jsonl': LINES,
    'app-edited.jsonl': 'earlier',
    'app-edited (2).jsonl': saved,
  });
});

test('after a save over the original, every tab shows the file, and none follows it', async ({ profile }) => {
  const page = await profile.launch();
  await openByHandle(page, LINES);
  const tab = await openTab(page);
  await waitForMark(tab, 'lode:indexed');
  await page.bringToFront();
  // The file grows by a line at its end, as a log would.
  await goTo(page, '.[1]');
  await page.keyboard.press('ControlOrMeta+d');
  await expectChanges(tab, '1 change');
  await openDialog(page);
  await choose(page, 'Where', 'Over the original');
  // The other tab is to see the file change before it is told that the save has ended.
  await page.evaluate(() => {
    const { prototype } = FileSystemWritableFileStream;
    const { close } = prototype;
    const released = new Promise((resolve) => addEventListener('release', resolve));
    prototype.close = function () {
      return close.call(this).then(() => released);
    };
  });
  await start(page);
  await waitForMark(tab, 'lode:indexed', 2);
  await page.evaluate(() => dispatchEvent(new Event('release')));
  await expect(dialogOf(page)).toBeHidden();
  await waitForMark(page, 'lode:indexed', 2);

  expect(await filesOf(page)).toEqual({ 'app.jsonl': `${LINES}{"n": 2}\r\n` });
  for (const each of [page, tab]) {
    await each.bringToFront();
    await expect(toggleOf(each)).toHaveAttribute('aria-pressed', 'false');
    await expect(editBarOf(each)).toBeHidden();
    await expect(each.getByText(/changed on disk|Another version/)).toBeHidden();
    await focusTree(each);
    await goTo(each, '.[2].n');
    await expect(selectedRow(each)).toHaveText(/n\s+2/);
  }

  await setValue(tab, '.[0].n', '7');
  await openDialog(tab);
  await choose(tab, 'Where', 'Over the original');
  await start(tab);
  await expect(dialogOf(tab)).toBeHidden();
  await expect(editBarOf(tab)).toBeHidden();
  expect(await filesOf(tab)).toEqual({ 'app.jsonl': '{"n": 7}\r\n{"n": 2}\r\n{"n": 2}\r\n' });
});

test('a file that is long enough to be copied by the browser is saved over itself', async ({ profile }) => {
  const page = await profile.launch();
  const long = `${JSON.stringify('x'.repeat(9 * 2 ** 20))}\n`;
  await openByHandle(page, LINES + long + LINES);
  await setValue(page, '.[1].n', '345');
  await openDialog(page);
  await choose(page, 'Where', 'Over the original');
  await start(page);
  await expect(dialogOf(page)).toBeHidden();
  const { 'app.jsonl': saved } = await filesOf(page);
  expect(saved.replace(long, '…')).toBe(`${LINES.replace('2', '345')}…${LINES}`);
});

test('a download has its long stretches in their places', async ({ page }) => {
  const [first, second] = ['x', 'y'].map((letter) => `${JSON.stringify(letter.repeat(9 * 2 ** 20))}\n`);
  await page.goto('./');
  await openFile(page, { name: 'long.jsonl', contents: LINES + first + LINES + second + LINES });
  await focusTree(page);
  for (const at of [1, 4, 7]) await setValue(page, `.[${at}].n`, '345');
  await openDialog(page);
  const saved = (await download(page)).bytes.toString().replace(first, 'x').replace(second, 'y');
  expect(saved).toBe(['x', 'y', ''].map((long) => LINES.replace('2', '345') + long).join(''));
});

test('the original stays if the save is cancelled', async ({ profile }) => {
  const page = await profile.launch();
  await openByHandle(page, LINES);
  await setValue(page, '.[1].n', '3');
  await openDialog(page);
  await choose(page, 'Where', 'Over the original');
  const release = await holdWrites(page);
  await start(page);
  await untilHeld(page);
  await expect(dialogOf(page).getByRole('progressbar')).toBeVisible();
  await dialogOf(page).getByRole('button', { name: 'Cancel saving' }).click();
  await release();
  await expect(dialogOf(page).getByRole('progressbar')).toBeHidden();
  await expect(dialogOf(page).getByRole('alert')).toBeHidden();
  await expectChanges(page, '1 change, not saved');
  expect(await filesOf(page)).toEqual({ 'app.jsonl': LINES });
});

test('a file that changes while it is being saved is not replaced', async ({ profile }) => {
  const page = await profile.launch();
  await openByHandle(page, LINES);
  await setValue(page, '.[1].n', '3');
  await openDialog(page);
  await choose(page, 'Where', 'Over the original');
  const release = await holdWrites(page);
  await start(page);
  await untilHeld(page);
  await writeFile(page, 'app.jsonl', '[5]');
  await release();
  await expect(dialogOf(page).getByRole('alert')).toContainText('app.jsonl changed on disk since it was opened');
  expect(await filesOf(page)).toEqual({ 'app.jsonl': '[5]' });
});
