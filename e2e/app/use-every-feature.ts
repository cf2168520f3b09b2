import { gzipSync } from 'node:zlib';
import { expect, type Page } from '@playwright/test';
import { changesOf, expectCounts, pickBy } from '../compare/screen.ts';
import { expectChanges } from '../edit/screen.ts';
import { resultBarOf, runFilter } from '../query/box.ts';
import { openFile } from '../support/index.ts';
import { expectVerdict, giveSchema, violationsOf } from '../validate/screen.ts';
import { matchesOf, search } from '../views/screen.ts';

/** Goes through all that loads on demand, in the page and in its workers. */
export async function useEveryFeature(page: Page): Promise<void> {
  const press = (name: string) => page.getByRole('button', { name, exact: true }).last().click();
  async function expectDialog(button: string, text: string) {
    await press(button);
    await expect(page.getByRole('dialog')).toContainText(text);
    await page.keyboard.press('Escape');
  }

  await openFile(page, { name: 'ores.json.gz', contents: gzipSync('[{"ore":"tin"} /* rare */]') });
  await expectDialog('1 notice', '/* rare */');
  await search(page, 'tin');
  await expect(matchesOf(page)).toHaveText([/\.\[0\]\.ore/]);
  await page.getByRole('tab', { name: 'Profile' }).click();
  await expect(page.getByRole('list', { name: 'Fields' })).toContainText('.ore');
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(page.getByRole('grid')).toContainText('tin');
  await page.getByRole('gridcell', { name: 'tin' }).click({ position: { x: 4, y: 4 } });
  await page.keyboard.press('ControlOrMeta+d');
  await expectChanges(page, '1 change');
  await expectDialog('Save', 'ores-edited.json.gz');
  await page.getByRole('tab', { name: 'Text' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('/* rare */');
  await press('Undo');
  await expectChanges(page, 'No changes');
  await page.getByRole('tab', { name: 'Table' }).click();
  await giveSchema(page, { items: { properties: { ore: { maxLength: 2 } } } });
  await expectVerdict(page, '1 violation');
  await expect(violationsOf(page)).toHaveText([/\.\[0\]\.ore/]);
  await page.getByRole('grid').press('d');
  await pickBy(page, 'Pick a file…', { name: 'earlier.json', contents: '[{"ore":"tin"},{"ore":"zinc"}]' });
  await expectCounts(page, '0 added 1 removed 0 changed 1 unchanged by .ore');
  await expect(changesOf(page)).toContainText('zinc');
  await press('Close the comparison');
  await runFilter(page, 'map({coded: (.ore | @base64)})');
  await expect(resultBarOf(page)).toContainText('1 result in');
  await expect(page.getByRole('grid')).toContainText('dGlu');

  await page.evaluate(() => delete window.showSaveFilePicker);
  await press('Export');
  await page.getByLabel('Format').selectOption('Parquet');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Export')]);
  expect(download.suggestedFilename()).toMatch(/\.parquet$/);
  await expect(page.getByRole('dialog')).toBeHidden();

  await expectDialog('Library', 'ores.json.gz');
  await expectDialog('Settings', 'Speed check');
  await expectDialog('Keyboard shortcuts', 'Go to a path');
}
