import { gzipSync } from 'node:zlib';
import { expect, type Page } from '@playwright/test';
import { resultBarOf, runFilter } from '../query/box.ts';
import { openFile, openJson } from '../support/index.ts';
import { goTo, inspectorOf, treeOf } from '../views/screen.ts';
import { documentsOf, listed, press, tabCount, writeNote } from '../workspace/screen.ts';
import { ADDRESS, ASSAYS, BOOKMARK, NOTE, QUERY, SETTINGS, UNSAVED_DOCUMENT } from './contents.ts';

/** `["Пётр"]` in Windows-1251, which cannot be told from its bytes. */
const CYRILLIC = Uint8Array.of(0x5b, 0x22, 0xcf, 0xb8, 0xf2, 0xf0, 0x22, 0x5d);

/** Uses the app as a person would, until it has stored one of everything. */
export async function fillStorage(page: Page): Promise<void> {
  const expectSaved = (name: string) => expect(documentsOf(page).filter({ hasText: name })).toContainText('saved');
  async function choose(name: string, item: string) {
    await documentsOf(page).filter({ hasText: name }).hover();
    await press(page, `Actions for ${name}`);
    await page.getByRole('menuitem', { name: item }).click();
  }

  await page.goto(`./?url=${ADDRESS}`);
  await expectSaved('prices.json');

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '["from the clipboard"]');
    dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  });
  await expectSaved('Pasted text');

  await openFile(page, { name: 'shifts.jsonl.gz', contents: gzipSync('"day shift"\n"night shift"\n') });
  await expectSaved('shifts.jsonl.gz');

  await openFile(page, { name: 'miners.json', contents: CYRILLIC });
  await expectSaved('miners.json');
  await choose('miners.json', 'Read as…');
  await page.getByLabel('Encoding').selectOption('windows-1251');
  await page.keyboard.press('Escape');
  await expect(treeOf(page)).toContainText('Пётр');

  await openJson(page, ASSAYS, 'assays.json');
  await expectSaved('assays.json');
  await choose('assays.json', 'Rename');
  await page.getByRole('dialog').getByRole('textbox').fill('Assays of 1887');
  await page.keyboard.press('Enter');
  await expectSaved('Assays of 1887');

  await expect(page.getByRole('dialog')).toBeHidden();
  await goTo(page, BOOKMARK.path);
  await expect(inspectorOf(page)).toContainText(BOOKMARK.path);
  await press(page, 'Bookmark');
  await goTo(page, NOTE.path);
  await expect(inspectorOf(page)).toContainText(NOTE.path);
  await writeNote(page, NOTE.text);
  await runFilter(page, QUERY.program);
  await expect(resultBarOf(page)).toContainText('3 results');
  await press(page, 'History and saved queries');
  await page.getByRole('menuitem', { name: 'Save this query…' }).click();
  await page.getByRole('dialog').getByLabel('Name').fill(QUERY.name);
  await press(page, 'Save');
  await expect(listed(page, 'Saved queries')).toHaveCount(1);

  await press(page, 'Settings');
  for (const [label, value] of Object.entries(SETTINGS)) await page.getByLabel(label).selectOption(value);
  await page.getByLabel('Notify me').click();
  await expect(page.getByLabel('Notify me')).toBeChecked();
  await page.keyboard.press('Escape');
  await openJson(page, ['not kept'], UNSAVED_DOCUMENT);
  await tabCount(page).click();
  await page.getByLabel('Link tabs').click();
  await expect(tabCount(page)).toContainText(/link/i);
  await page.keyboard.press('Escape');
}
