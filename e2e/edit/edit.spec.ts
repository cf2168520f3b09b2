import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { gate } from '../library/support.ts';
import { expect, openFile, openJson, openTab, test } from '../support/index.ts';
import {
  goTo,
  inspectedValue,
  inspectorOf,
  press,
  search,
  searchPanelOf,
  selectedRow,
  treeOf,
} from '../views/screen.ts';
import { applyText, editBarOf, editorOf, expectChanges, fieldOf, setValue } from './screen.ts';

const people = (count: number) =>
  Array.from({ length: count }, (_, id) => ({ id, name: `person ${id}`, team: id % 3 === 0 ? 'red' : 'blue' }));
const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
const cell = (page: Page, name: string) => page.getByRole('gridcell', { name, exact: true });

/** The whole document, as the inspector has it. */
async function expectValue(page: Page, value: unknown): Promise<void> {
  await page.getByRole('navigation', { name: 'Path' }).getByRole('button').first().click();
  await expect(inspectedValue(page)).toHaveText(JSON.stringify(value, null, 2));
}

test('nodes are edited by keyboard, marked, listed, reverted and undone', async ({ page }) => {
  await page.goto('./');
  await openJson(page, { list: [1, 2, 3], name: 'old' });
  await goTo(page, '.name');
  await press(page, 'Enter');
  await expect(fieldOf(page)).toBeFocused();
  await page.keyboard.type('new');
  await press(page, 'Enter');
  await expect(selectedRow(page)).toHaveText(/name\s+"new"/);
  await expect(selectedRow(page)).toHaveAttribute('data-mark', 'changed');

  await press(page, 'Shift+F2');
  await applyText(page, '"title"');
  await press(page, 'i');
  await editorOf(page).getByLabel('Key').fill('more');
  await applyText(page, '{"a": [true]}');
  await goTo(page, '.list[0]');
  await press(page, 'ControlOrMeta+d', 'Alt+ArrowDown', 'Alt+ArrowDown', 'ArrowUp', 'Delete');
  await expectChanges(page, '7 changes, not saved');
  await expectValue(page, { list: [1, 2, 1], title: 'new', more: { a: [true] } });

  await editBarOf(page).getByRole('button', { name: 'Changes' }).click();
  const dialog = page.getByRole('dialog', { name: 'Changes' });
  await dialog.getByRole('button', { name: 'Revert: Changed .name' }).click();
  await expect(dialog.getByRole('listitem')).toHaveCount(6);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await dialog.getByRole('button', { name: 'Done' }).click();
  await expectValue(page, { list: [1, 2, 1], title: 'old', more: { a: [true] } });
  await press(page, 'ControlOrMeta+z', 'ControlOrMeta+z', 'ControlOrMeta+z');
  await expectChanges(page, '5 changes');
  await press(page, 'ControlOrMeta+y');
  await expectChanges(page, '6 changes');
  await expectValue(page, { list: [1, 2, 3, 1], title: 'new', more: { a: [true] } });
});

test.describe(() => {
  // It would answer for the editor's script.
  test.use({ serviceWorkers: 'block' });

  for (const view of ['Tree', 'Table']) {
    test(`what is typed before the editor has opened goes into it: ${view}`, async ({ page, app }) => {
      const [typed, release] = gate();
      app.route(/draft-editor-.*\.js$/, (_request, _response, serve) => typed.then(serve));
      await page.goto('./');
      await openJson(page, [{ name: 'old' }]);
      await goTo(page, '.[0].name');
      if (view === 'Table') {
        await page.getByRole('tab', { name: view }).click();
        await cell(page, 'old').click({ position: { x: 4, y: 4 } });
      }
      await press(page, 'F2');
      await page.keyboard.type('ghost 1x');
      await press(page, 'Backspace', 'Shift+T', 'Enter');
      await expect(editorOf(page)).toBeHidden();
      release();
      await expectChanges(page, '1 change');
      await expect(inspectedValue(page)).toHaveText('ghost 1T');
      await expect(page.getByRole('tab', { name: view })).toHaveAttribute('aria-selected', 'true');
    });
  }
});

test('text that is not JSON is refused in place, and outlasts a click elsewhere', async ({ page }) => {
  await page.goto('./');
  await openJson(page, { a: 1, b: 2 });
  await treeOf(page).getByRole('treeitem').first().dblclick();
  await fieldOf(page).fill('[1, two]');
  await press(page, 'Enter');
  await expect(editorOf(page).getByRole('alert')).toHaveText('Expected a value, but found “two”.');
  expect(await fieldOf(page).evaluate((field: HTMLTextAreaElement) => field.selectionStart)).toBe(4);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.getByRole('contentinfo').click();
  await expect(fieldOf(page)).toHaveValue('[1, two]');

  await fieldOf(page).fill('plain "words"');
  await press(page, 'Enter');
  await editorOf(page).getByRole('button', { name: 'Use as a string' }).click();
  await expectValue(page, { a: 'plain "words"', b: 2 });
});

test('pasted JSON goes beside the selected node, and the inspector edits a whole container', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('./');
  await openFile(page, { name: 'data.jsonc', contents: '{"a": {"x": 1}} // a notice' });
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await treeOf(page).focus();
  await goTo(page, '.a.x');
  await page.evaluate(() => navigator.clipboard.writeText('"y": [2],'));
  await press(page, 'ControlOrMeta+v');
  await editorOf(page).getByRole('button', { name: 'Apply' }).click();
  await expectChanges(page, '1 change');
  await goTo(page, '.a');
  await inspectorOf(page).getByRole('button', { name: 'Edit value' }).click();
  await expect(fieldOf(page)).toHaveValue(JSON.stringify({ x: 1, y: [2] }, null, 2));
  await applyText(page, '{"x": 5, "y": [2]}');
  await expectValue(page, { a: { x: 5, y: [2] } });
  await expect(page.getByRole('button', { name: 'Details' })).toBeHidden();
});

test('a sorted table is edited, loses the records that a filter selects, and has its matches replaced', async ({
  page,
}) => {
  await page.goto('./');
  await openFile(page, { name: 'people.jsonl', contents: lines(people(30_000)) });
  await page.getByRole('tab', { name: 'Table' }).click();
  await page.getByRole('columnheader', { name: 'id' }).click();
  await page.getByRole('button', { name: 'id ascending', exact: true }).click();
  await cell(page, 'person 29998').click();
  await press(page, 'F2');
  await applyText(page, '"last but one"');
  await expect(cell(page, 'last but one')).toHaveAttribute('data-changed');
  await press(page, 'ArrowDown', 'Delete', 'Delete');
  await expectChanges(page, '3 changes');
  await expect(page.getByRole('rowheader').nth(2)).toHaveText('29995');

  await cell(page, 'red').first().click();
  await press(page, 'k');
  await page.getByRole('button', { name: 'Delete the matching records' }).click();
  await page.getByRole('button', { name: 'Delete 9,999 records' }).click();
  await expect(page.getByText('No record matches')).toBeVisible();

  await page.getByRole('tab', { name: 'Tree' }).click();
  await search(page, 'blue');
  await searchPanelOf(page).getByRole('button', { name: 'Replace all' }).click();
  await page.getByLabel('Replace “blue” with').fill('green');
  await page.getByRole('button', { name: 'Replace 19,999 matches' }).click();
  await expect(searchPanelOf(page).getByRole('status').first()).toHaveText('No matches');
  await page.getByRole('tab', { name: 'Profile' }).click();
  await expect(page.getByRole('button', { name: `"green": 19,999` })).toBeVisible();
});

for (const order of ['in the file’s order', 'sorted']) {
  test(`keys pressed at once after an edit act where they were meant to, in a table ${order}`, async ({ page }) => {
    await page.goto('./');
    await openFile(page, { name: 'people.jsonl', contents: lines(people(30_000)) });
    await page.getByRole('tab', { name: 'Table' }).click();
    if (order === 'sorted') {
      await page.getByRole('columnheader', { name: 'id' }).click();
      await expect(page.getByRole('button', { name: 'id ascending', exact: true })).toBeVisible();
    }
    await cell(page, 'person 2').click();
    await press(page, 'F2');
    await fieldOf(page).fill('"first"');
    await press(page, 'Enter', 'ArrowDown');
    await expectChanges(page, '1 change');
    await expect(page.getByRole('grid')).toBeFocused();
    await press(page, 'Delete', 'ArrowDown', 'Delete');
    await expectChanges(page, '3 changes');
    const names = page.getByRole('gridcell', { name: /^(person|first)/ });
    await expect
      .poll(async () => (await names.allTextContents()).slice(0, 5))
      .toEqual(['person 0', 'person 1', 'first', 'person 4', 'person 6']);

    await cell(page, 'person 6').click();
    await expect(inspectedValue(page)).toHaveText('person 6');
    const record = page.getByRole('tree', { name: 'Record' });
    await record.getByRole('treeitem').first().click();
    await press(page, 'F2');
    await applyText(page, '6.5');
    await expect(record).toBeFocused();
    await press(page, 'ArrowDown', 'Delete');
    await expectChanges(page, '5 changes');
    await expect(record.getByRole('treeitem')).toHaveText([/id\s+6.5/, /team/]);
    await expect(record).toBeFocused();
  });
}

test('a cell that a record lacks can be filled in', async ({ page }) => {
  await page.goto('./');
  await openJson(page, [{ id: 1, home: { city: 'Oslo' } }, { id: 2 }]);
  await page.getByRole('tab', { name: 'Table' }).click();
  await cell(page, 'Oslo').click();
  await press(page, 'ArrowDown', 'F2');
  await applyText(page, '"Lima"');
  await expect(cell(page, 'Lima')).toBeVisible();
  await page.getByRole('tab', { name: 'Tree' }).click();
  await expectValue(page, [
    { id: 1, home: { city: 'Oslo' } },
    { id: 2, home: { city: 'Lima' } },
  ]);
});

test('another tab keeps its place and its draft through an edit, and all outlasts a restart', async ({ profile }) => {
  const page = await profile.launch();
  await page.goto('./');
  await openFile(page, { name: 'people.jsonl', contents: lines(people(30_000)) });
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('saved');
  const other = await openTab(page, page.url());
  await expect(treeOf(other)).toBeFocused();
  await goTo(other, '.[20000].name');
  await inspectorOf(other).getByRole('button', { name: 'Bookmark' }).click();
  await treeOf(other).press('F2');
  await fieldOf(other).fill('"mine"');
  const place = await selectedRow(other).boundingBox();

  await goTo(page, '.[3]');
  await press(page, 'Delete');
  await expectChanges(other, '1 change');
  expect(await selectedRow(other).boundingBox()).toEqual(place);
  await expect(other.getByRole('list', { name: 'Bookmarks' })).toHaveText('.[19999].name');
  await fieldOf(other).press('Enter');
  await expectChanges(page, '2 changes');

  const address = page.url();
  const again = await profile.launch();
  await again.goto(address);
  await expectChanges(again, '2 changes');
  await treeOf(again).focus();
  await goTo(again, '.[19999]');
  await expect(selectedRow(again)).toContainText('id: 20000, name: "mine"');
});

test('edits are kept when the file changes, and are applied to the new version on request', async ({ page }) => {
  await page.goto('./');
  await openJson(page, people(3));
  await setValue(page, '.[1].name', '"edited"');
  await openJson(page, people(4));
  const banner = page.getByRole('status').filter({ hasText: 'Another version of this file has 1 unsaved change' });
  await expect(treeOf(page)).not.toContainText('edited');
  await banner.getByRole('button', { name: 'Apply to this version' }).click();
  await expect(banner).toBeHidden();
  await expectValue(page, people(4).with(1, { id: 1, name: 'edited', team: 'blue' }));
});

test('a JSON Patch is imported as one change, or not at all', async ({ page }) => {
  await page.addInitScript(() => Object.assign(window, { showOpenFilePicker: undefined }));
  await page.goto('./');
  await openJson(page, { a: [1] });
  async function importPatch(operations): Promise<void> {
    await page.getByRole('button', { name: 'Actions for data.json' }).click();
    const choosing = page.waitForEvent('filechooser');
    await page.getByRole('menuitem', { name: 'Apply a JSON Patch…' }).click();
    await (await choosing).setFiles({
      name: 'fix.json',
      mimeType: '',
      buffer: Buffer.from(JSON.stringify(operations)),
    });
  }
  const add = { op: 'add', path: '/a/-', value: 2 };
  await importPatch([add, { op: 'remove', path: '/missing' }]);
  await expect(page.getByRole('alert')).toContainText('/missing');
  await importPatch([add, { op: 'move', from: '/a', path: '/b' }]);
  await expectChanges(page, '1 change');
  await expectValue(page, { b: [1, 2] });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true });

  test('a value is edited from the inspector’s sheet', async ({ page }) => {
    await page.goto('./');
    await openJson(page, { a: 1 });
    await treeOf(page).getByRole('treeitem').tap();
    await page.getByRole('button', { name: 'Inspector' }).tap();
    await page.getByRole('button', { name: 'Edit value' }).tap();
    await fieldOf(page).fill('22');
    await editorOf(page).getByRole('button', { name: 'Apply' }).tap();
    await expect(page.getByRole('figure', { name: 'Value' })).toHaveText('22');
  });
});
