import { gzipSync } from 'node:zlib';
import { noise } from '../../src/engine/input/testing/decoder-properties.ts';
import { bzip2, tar, xz, zip, zstd } from '../../src/engine/input/testing/pack.ts';
import { resultBarOf, runFilter } from '../query/box.ts';
import { expect, openFile, pickFile, test, waitUntilOfflineReady } from '../support/index.ts';
import { selectedRow, treeOf } from '../views/screen.ts';

/** 12 MB that hardly compress, and then a last record. */
const LARGE = `${noise(9e6)
  .toString('base64')
  .replaceAll(/.{1000}/g, '"$&"\n')}"The end"\n`;

const PACKERS = { gzip: gzipSync, zstd, xz, bzip2 };

const temporaryFiles = (page) =>
  page.evaluate(async () => {
    const count = async (folder) => {
      let files = 0;
      for await (const entry of folder.values()) files += entry.kind === 'file' ? 1 : await count(entry);
      return files;
    };
    const lode = await (await navigator.storage.getDirectory()).getDirectoryHandle('lode');
    // A folder may be removed while it is being counted.
    return count(await lode.getDirectoryHandle('scratch')).catch(() => undefined);
  });

test('a large packed file opens to its end, with both sizes told, and leaves nothing once removed', async ({
  page,
}) => {
  await page.goto('./');
  await openFile(page, { name: 'large.jsonl.gz', contents: gzipSync(LARGE, { level: 1 }) });
  await expect(page.getByRole('contentinfo')).toContainText(/Indexed 12(\.0)? MB \(9\.\d MB as gzip\) in/);
  await treeOf(page).press('End');
  await expect(selectedRow(page)).toHaveText(/^12,?000\s+"The end"/);
  expect(await temporaryFiles(page)).toBeGreaterThan(1);

  await page.getByRole('button', { name: 'Actions for large.jsonl.gz' }).click();
  await page.getByRole('menuitem', { name: 'Remove' }).click();
  await expect.poll(() => temporaryFiles(page)).toBe(0);
});

test('every container opens offline', async ({ page, app }) => {
  await page.goto('./');
  await waitUntilOfflineReady(page);
  await app.stop();
  const archivers = { zip: (text) => zip({ a: text }, '-mm=Deflate64'), tar: (text) => tar({ a: text }) };
  for (const [name, pack] of Object.entries({ ...PACKERS, ...archivers })) {
    await openFile(page, { name, contents: await pack(`["${name}"${' '.repeat(1000)}]`) });
    await expect(treeOf(page).getByRole('treeitem')).toHaveText([new RegExp(`"${name}"`)]);
  }
});

test.describe(() => {
  test.use({ serviceWorkers: 'block' });

  test('a decoder is loaded only for a file that needs it', async ({ page, app }) => {
    const loaded = () =>
      ['gzip', 'zstd', 'xz'].filter((name) => app.requests.some((path) => path.includes(`/${name}-`)));
    await page.goto('./');
    await openFile(page, { name: 'commented', contents: '[1] // one' });
    expect(loaded()).toEqual([]);
    await openFile(page, { name: 'packed', contents: zstd('[1]') });
    expect(loaded()).toEqual(['zstd']);
  });
});

test('after a checksum that does not match, results are not passed off as right', async ({ page }) => {
  const contents = gzipSync('{"n":1}\n{"n":2}\n', { level: 0 });
  contents[contents.indexOf('2}')]++;
  await page.goto('./');
  await openFile(page, { name: 'flipped.jsonl.gz', contents });
  await expect(page.getByRole('main').getByRole('status')).toContainText('Lines 1 to 2 may hold wrong values.');
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.getByRole('main')).toContainText('of which some may be wrong');
  await runFilter(page, '.n');
  await expect(resultBarOf(page)).toContainText('values may be wrong');
});

test('storage that fills up while a file is unpacked is named, and is given back', async ({ page, app }) => {
  await page.goto('./');
  await waitUntilOfflineReady(page);
  const { usage } = await page.evaluate(() => navigator.storage.estimate());
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(app.url).origin, quotaSize: usage + 5e6 });
  await pickFile(page, { name: 'large.jsonl.gz', contents: gzipSync(LARGE, { level: 1 }) });
  await expect(page.getByRole('alert')).toContainText('storage is full, so a temporary file cannot be written');
  await expect.poll(() => temporaryFiles(page)).toBe(0);
});
