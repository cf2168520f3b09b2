import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, openJson, test } from '../support/index.ts';
import { bookmark, expectBookmarks, FRUIT, listed, press, writeNote } from './screen.ts';

const settingsOf = (tab: Page) => tab.getByRole('dialog', { name: 'Settings' });

test('a workspace is exported, and imported in another browser', async ({ page, browser, baseURL }) => {
  await page.goto('./');
  await openJson(page, FRUIT, 'fruit.json');
  await bookmark(page, 'apple');
  await writeNote(page, 'Crisp');
  await press(page, 'Settings');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export workspace')]);
  const exported = readFileSync(await download.path());

  const other = await browser.newPage({ baseURL });
  await other.goto('./');
  await press(other, 'Settings');
  const importFile = async (buffer: Buffer) => {
    const [chooser] = await Promise.all([other.waitForEvent('filechooser'), press(other, 'Import workspace')]);
    await chooser.setFiles({ name: download.suggestedFilename(), mimeType: 'application/json', buffer });
  };
  await importFile(exported.subarray(0, -10));
  await expect(settingsOf(other).getByRole('alert')).toContainText('Nothing was imported.');
  await importFile(exported);
  await expect(settingsOf(other)).toContainText('Imported 1 bookmark, 1 note and 0 saved queries.');
  await other.keyboard.press('Escape');

  await openJson(other, FRUIT, 'fruit.json');
  await expectBookmarks([other], ['apple']);
  await expect(listed(other, 'Notes')).toHaveText(['Crisp.apple']);
  await other.close();
});

test('the speed check charts each number of workers, and the setting sizes the pool', async ({ page }) => {
  const poolSize = () => page.workers().filter((worker) => /\/worker-/.test(worker.url())).length;
  await page.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
  await page.goto('./');
  await press(page, 'Settings');
  // One is spare.
  await expect.poll(poolSize).toBe(3);

  await press(page, 'Speed check');
  await expect(settingsOf(page).getByRole('status')).toContainText(/^Fastest with [12] worker/, { timeout: 90_000 });
  await expect(settingsOf(page).getByRole('row')).toHaveText([/^1 worker[\d.]+ m?s$/, /^2 workers[\d.]+ m?s$/]);
  await page.getByLabel('Workers').selectOption('1');
  await expect.poll(poolSize).toBe(2);
});
