import { appendFileSync, mkdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { choose, drop, keepNothing } from '../library/support.ts';
import { expect, openFile, openTab, test } from '../support/index.ts';
import { treeOf } from '../views/screen.ts';
import { expectRecords, indexings, line, lines, rowOf, toggleOf } from './screen.ts';

async function dropLog(page: Page, contents: string, modifiedAt = new Date()): Promise<string> {
  mkdirSync(test.info().outputDir, { recursive: true });
  const path = test.info().outputPath('app.log');
  writeFileSync(path, contents);
  utimesSync(path, modifiedAt, modifiedAt);
  await drop(page, path);
  return path;
}

test('a picked log keeps its records when it is emptied, rotated, and its first tab closes', async ({ profile }) => {
  const page = await profile.launch();
  await page.goto('./');
  await keepNothing(page);
  const path = await dropLog(page, lines(0, 5000));
  await expect(toggleOf(page)).toHaveAttribute('aria-pressed', 'false');
  appendFileSync(path, lines(5000, 5010) + line(5010).slice(0, 9));
  await expectRecords(page, 5010);
  writeFileSync(path, line(5010).slice(9) + lines(5011, 12_000));
  await expectRecords(page, 12_000);
  expect(await indexings(page)).toBe(1);

  const tab = await openTab(page);
  await expectRecords(tab, 12_000);
  await page.close();
  renameSync(path, `${path}.1`);
  await expect(tab.getByRole('status').filter({ hasText: 'The file is not there now' })).toBeVisible();
  writeFileSync(path, line(12_000));
  await expectRecords(tab, 12_001);
  await treeOf(tab).press('Home');
  await expect(rowOf(tab, 0)).toBeInViewport();
  await expect(tab.getByRole('button', { name: /problem/ })).toHaveCount(0);
});

for (const [state, contents] of Object.entries({ empty: '', 'in mid-line': line(0) + line(1).slice(0, 9) })) {
  test(`a picked log that is ${state} is followed at once`, async ({ profile }) => {
    const page = await profile.launch();
    await page.goto('./');
    const path = await dropLog(page, contents);
    await expect(toggleOf(page)).toHaveAttribute('aria-pressed', 'true');
    await expect(page.getByRole('button', { name: /problem/ })).toHaveCount(0);
    appendFileSync(path, lines(0, 3).slice(contents.length));
    await expectRecords(page, 3);
  });
}

test('a cut-off line is damage only until the file goes on, and Refresh lets go of what was kept', async ({
  profile,
}) => {
  const page = await profile.launch();
  const keptFolders = () =>
    page.evaluate(async () => {
      const lode = await (await navigator.storage.getDirectory()).getDirectoryHandle('lode');
      const names = await Array.fromAsync((await lode.getDirectoryHandle('scratch', { create: true })).keys());
      return names.filter((name) => name.startsWith('follow-')).length;
    });
  await page.goto('./');
  await keepNothing(page);
  const path = await dropLog(page, lines(0, 3) + line(3).slice(0, 9), new Date(Date.now() - 3_600_000));
  await expect(page.getByRole('button', { name: '1 problem' })).toBeVisible();
  await expect(toggleOf(page)).toHaveAttribute('aria-pressed', 'false');
  appendFileSync(path, line(3).slice(9));
  await expectRecords(page, 4);
  await expect(page.getByRole('button', { name: /problem/ })).toHaveCount(0);
  expect([await indexings(page), await keptFolders()]).toEqual([1, 1]);

  writeFileSync(path, lines(4, 6));
  await expectRecords(page, 6);
  await choose(page, 'Refresh', 'app.log');
  await expect(rowOf(page, 5)).toHaveAttribute('aria-setsize', '2');
  await expect.poll(keptFolders).toBe(0);
});

test('a file without a handle has no toggle', async ({ page }) => {
  await page.goto('./');
  await openFile(page, { name: 'app.log', contents: lines(0, 3) });
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('saved just now');
  await expect(toggleOf(page)).toHaveCount(0);
});
