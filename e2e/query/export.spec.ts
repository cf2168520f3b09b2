import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { DuckDBInstance } from '@duckdb/node-api';
import type { Page } from '@playwright/test';
import { expect, openFile, openJson, test } from '../support/index.ts';
import { EARTHQUAKES, goTo } from '../views/screen.ts';
import { QUAKES, resultBarOf, runFilter } from './box.ts';

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Export' });
const confirm = (page: Page) => dialogOf(page).getByRole('button', { name: 'Export', exact: true }).click();

async function choose(page: Page, format: string, what?: string) {
  await page.getByRole('banner').getByRole('button', { name: 'Export' }).click();
  await dialogOf(page).getByLabel('Format').selectOption(format);
  if (what) await dialogOf(page).getByLabel('What').selectOption(what);
}

async function download(page: Page) {
  const [file] = await Promise.all([page.waitForEvent('download'), confirm(page)]);
  const path = await file.path();
  await expect(dialogOf(page)).toBeHidden();
  return { name: file.suggestedFilename(), path, text: await readFile(path, 'utf8') };
}

test.describe('without a save picker', () => {
  test.beforeEach(async ({ page }) => {
    await page.addInitScript(() => delete window.showSaveFilePicker);
    await page.goto('./');
  });

  test('records, a node and a result are downloaded', async ({ page }) => {
    await openFile(page, EARTHQUAKES);
    await choose(page, 'Parquet');
    await expect(dialogOf(page)).toContainText('1,707 records');
    const parquet = await download(page);
    expect(parquet.name).toBe('earthquakes-features.parquet');
    const duckdb = await (await DuckDBInstance.create()).connect();
    const read = await duckdb.runAndReadAll(`select id, "properties.mag" from read_parquet('${parquet.path}')`);
    expect(read.getRows()).toEqual(QUAKES.map(({ id, properties }) => [id, properties.mag]));

    await goTo(page, '.features[3].geometry');
    await choose(page, 'JSON', 'Selected node .features[3].geometry');
    expect((await download(page)).text).toBe(`${JSON.stringify(QUAKES[3].geometry, null, 2)}\n`);

    await runFilter(page, '.features[:2][] | {id, formula: "=1"}');
    await expect(resultBarOf(page)).toContainText('2 results in');
    await choose(page, 'CSV');
    await dialogOf(page).getByLabel('Byte order mark').check();
    expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
    expect(await download(page)).toMatchObject({
      name: 'earthquakes-result.csv',
      text: `\ufeffid,formula\r\n${QUAKES[0].id},'=1\r\n${QUAKES[1].id},'=1\r\n`,
    });
  });

  test('damage is told, and an export that fails downloads nothing', async ({ page }) => {
    const downloads = [];
    page.on('download', (file) => downloads.push(file.suggestedFilename()));
    const fields = Array.from({ length: 20_000 }, (_, at) => `{"k${at}":0}\n`).join('');
    await openFile(page, { name: 'wide.jsonl', contents: `${fields}{"cut` });
    await choose(page, 'CSV');
    await expect(dialogOf(page)).toContainText('Left out: 1 damaged part');
    await confirm(page);
    await expect(dialogOf(page).getByRole('alert')).toContainText(/Nothing was exported.*too many for columns/);

    await dialogOf(page).getByLabel('Format').selectOption('JSON Lines');
    expect((await download(page)).text).toBe(fields);
    expect(downloads).toEqual(['wide-export.jsonl']);
  });
});

test('a picked file is whole, or is not there', async ({ page }) => {
  // No test can work the native picker, so this one picks a real file in the origin's private storage.
  await page.addInitScript(() => {
    const { write } = FileSystemWritableFileStream.prototype;
    window.showSaveFilePicker = async ({ suggestedName }) => {
      FileSystemWritableFileStream.prototype.write = async function (bytes) {
        await write.call(this, bytes);
        await window.afterWrite?.();
      };
      const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('picked', { create: true });
      return folder.getFileHandle(suggestedName, { create: true });
    };
  });
  const pickedFiles = () =>
    page.evaluate(async () => {
      const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('picked');
      const handles = await Array.fromAsync(folder.values());
      return Promise.all(handles.map(async (handle) => [handle.name, await (await handle.getFile()).text()]));
    });
  await page.goto('./');
  await openJson(page, QUAKES, 'quakes.json');
  await choose(page, 'JSON Lines');

  await page.evaluate(() => {
    window.afterWrite = () => Promise.reject(new DOMException('', 'QuotaExceededError'));
  });
  await confirm(page);
  await expect(dialogOf(page).getByRole('alert')).toContainText('not enough free space');
  expect(await pickedFiles()).toEqual([]);

  await page.evaluate(() => {
    window.disk = Promise.withResolvers();
    window.afterWrite = () => window.disk.promise;
  });
  await confirm(page);
  await expect(dialogOf(page).getByRole('progressbar')).toBeVisible();
  await dialogOf(page).getByRole('button', { name: 'Hide' }).click();
  await page.getByRole('button', { name: /^Exporting/ }).click();
  await dialogOf(page).getByRole('button', { name: 'Cancel export' }).click();
  await page.evaluate(() => window.disk.resolve());
  await expect(dialogOf(page).getByRole('progressbar')).toBeHidden();
  expect(await pickedFiles()).toEqual([]);

  await confirm(page);
  await expect(page.getByText('Exported quakes.jsonl')).toBeVisible();
  expect(await pickedFiles()).toEqual([['quakes.jsonl', QUAKES.map((quake) => `${JSON.stringify(quake)}\n`).join('')]]);
});
