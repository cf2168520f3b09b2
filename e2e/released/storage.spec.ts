import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expectChanges } from '../edit/screen.ts';
import { resultBarOf } from '../query/box.ts';
import { expect, openJson, test } from '../support/index.ts';
import { goTo, selectedRow, treeOf } from '../views/screen.ts';
import { documentsOf, listed, noteBox, press, tabCount } from '../workspace/screen.ts';
import { ADDRESS, ASSAYS, BOOKMARK, NOTE, QUERY, SAVED_DOCUMENTS, SETTINGS, UNSAVED_DOCUMENT } from './contents.ts';
import { filesOf, RELEASES } from './releases.ts';

test.use({ permissions: ['notifications'] });

const show = (page, name) => documentsOf(page).getByTitle(name, { exact: true }).click();

async function expectSavedItems(page) {
  await listed(page, 'Bookmarks').getByText(BOOKMARK.path).click();
  await expect(selectedRow(page)).toContainText(BOOKMARK.shows);
  await listed(page, 'Notes').getByText(NOTE.text).click();
  await expect(selectedRow(page)).toContainText(ASSAYS.site);
  await expect(noteBox(page)).toHaveValue(NOTE.text);
  await listed(page, 'Saved queries').getByText(QUERY.name).click();
  await expect(resultBarOf(page)).toContainText('3 results');
  await expect(treeOf(page).getByRole('treeitem')).toContainText(['5997', '5998', '5999']);
}

for (const release of RELEASES) {
  const files = filesOf(release);
  const stored = JSON.parse(gunzipSync(readFileSync(files.storage)).toString());

  test.describe(`with what ${release} stored`, () => {
    test.use({
      storageState: ({ app }, use) => use({ cookies: [], origins: [{ ...stored, origin: new URL(app.url).origin }] }),
    });

    test('every document opens, also after a reload', async ({ page }) => {
      for (const _visit of [1, 2]) {
        await page.goto('./');
        await expect(documentsOf(page)).toHaveCount(Object.keys(SAVED_DOCUMENTS).length + 1);
        await expect(documentsOf(page).filter({ hasText: UNSAVED_DOCUMENT })).toContainText('not kept offline');
        for (const [name, text] of Object.entries(SAVED_DOCUMENTS)) {
          await show(page, name);
          await expect(treeOf(page)).toContainText(text);
        }
      }
    });

    test('a saved index is used, and links to documents still lead to them', async ({ page }) => {
      const { records } = stored.indexedDB
        .find(({ name }) => name === 'lode-workspace')
        .stores.find(({ name }) => name === 'rows');
      const { key } = records.map(({ value }) => value).find((row) => row?.value.name === 'Assays of 1887');
      await page.goto(`./#doc=${key}&path=["assays",4321,"id"]`);
      await expect(selectedRow(page)).toContainText('4321');
      // After a scan, this would go on to say how long it took.
      await expect(page.getByRole('contentinfo').getByText(/^Indexed/)).toHaveText(/^Indexed [\d.]+ KB$/);

      await page.goto(`./?url=${ADDRESS}`);
      await expect(page.getByRole('contentinfo')).toContainText('saved copy from');
      await expect(treeOf(page)).toContainText(SAVED_DOCUMENTS['prices.json']);
    });

    test('a document can be edited, and its bookmark and note stay on their nodes', async ({ page }) => {
      await page.goto('./');
      await show(page, 'Assays of 1887');
      await treeOf(page).focus();
      await goTo(page, '.assays[0]');
      await page.keyboard.press('Delete');
      await expectChanges(page, '1 change');
      await page.reload();
      await expectChanges(page, '1 change');
      await listed(page, 'Bookmarks').getByText('.assays[5998].id').click();
      await expect(selectedRow(page)).toContainText(BOOKMARK.shows);
      await listed(page, 'Notes').getByText(NOTE.text).click();
      await expect(noteBox(page)).toHaveValue(NOTE.text);
    });

    test('every bookmark, note, query and setting is there', async ({ page }) => {
      await page.goto('./');
      await expect(tabCount(page)).toContainText('linked');
      await show(page, 'Pasted text');
      await press(page, 'jq');
      await press(page, 'History and saved queries');
      await expect(page.getByRole('menuitem', { name: QUERY.program, exact: true })).toBeVisible();
      await page.keyboard.press('Escape');
      await expectSavedItems(page);

      await press(page, 'Settings');
      for (const [label, value] of Object.entries(SETTINGS)) await expect(page.getByLabel(label)).toHaveValue(value);
      await expect(page.getByLabel('Notify me')).toBeChecked();
    });
  });

  test(`a workspace that ${release} exported is imported whole`, async ({ page }) => {
    await page.goto('./');
    await press(page, 'Settings');
    await page.getByRole('dialog').locator('input[type=file]').setInputFiles(files.workspace);
    await expect(page.getByRole('dialog')).toContainText('Imported 1 bookmark, 1 note and 1 saved query.');
    await page.keyboard.press('Escape');
    await openJson(page, ASSAYS, 'assays.json');
    await expectSavedItems(page);
  });
}
