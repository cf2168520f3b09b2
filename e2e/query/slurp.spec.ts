import AxeBuilder from '@axe-core/playwright';
import { expect, openFile, test } from '../support/index.ts';
import { clipboardOf, goTo, inspectorOf, press, treeOf } from '../views/screen.ts';
import { editorOf, QUAKES, resultBarOf } from './box.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

/** Some 37 MB, in many batches. */
const RECORDS = Array.from({ length: 30 }, () => QUAKES)
  .flat()
  .map((quake, serial) => ({ serial, ...quake }));
const LAST = RECORDS.at(-1);
const counted = (count: number) => count.toLocaleString('en');
const slurpOf = (page) => page.getByRole('button', { name: 'Slurp', exact: true });

test.beforeEach(async ({ page }) => {
  await page.goto('./');
  await openFile(page, { name: 'quakes.jsonl', contents: RECORDS.map((record) => JSON.stringify(record)).join('\n') });
});

async function selectTheBox(page) {
  await press(page, 'ControlOrMeta+k');
  await expect(editorOf(page)).toBeFocused();
  await press(page, 'ControlOrMeta+a');
}

async function runFilter(page, program: string) {
  await selectTheBox(page);
  await press(page, 'Delete');
  await page.keyboard.insertText(program);
  await press(page, 'Enter');
}

async function pasteAndRun(page) {
  await selectTheBox(page);
  await press(page, 'ControlOrMeta+v', 'Enter');
}

test('Slurp that is forgotten, or left on, is told and mended', async ({ page }) => {
  const bar = resultBarOf(page);
  await runFilter(page, 'map(.serial) | max');
  await expect(bar.getByRole('alert')).toContainText('This filter needs Slurp');
  // A run over the document would have counted its failures.
  await expect(bar).not.toContainText('more records');
  expect((await new AxeBuilder({ page }).include('.result-bar').analyze()).violations).toEqual([]);
  await press(page, 'Enter');
  await expect(bar).toContainText('1 result in');
  await expect(page.getByRole('tabpanel')).toContainText(`${LAST.serial}`);
  await expect(slurpOf(page)).toHaveAttribute('aria-pressed', 'true');

  await runFilter(page, 'select(.serial < 3)');
  await expect(bar.getByRole('alert')).toContainText('one record at a time');
  await bar.getByRole('button', { name: 'Run without Slurp' }).click();
  await expect(bar).toContainText('3 results in');
  await expect(slurpOf(page)).toHaveAttribute('aria-pressed', 'false');

  await runFilter(page, 'if .serial < 1000 then .[0] else .id end');
  await expect(bar).toContainText(`the ${counted(RECORDS.length - 1000)} results that it did give`);
  await expect(bar.getByRole('button', { name: 'Run with Slurp' })).toHaveCount(0);

  await runFilter(page, '.[1:3]');
  await bar.getByRole('button', { name: 'Run on each record' }).click();
  await expect(bar).toContainText(`failed on ${counted(RECORDS.length - 1)} more records`);
});

test('a path and a table’s program run when pasted, from the document or from a result', async ({ page }) => {
  const bar = resultBarOf(page);
  const view = page.getByRole('tabpanel');
  const path = `.[${LAST.serial}].id`;
  await treeOf(page).focus();
  await goTo(page, path);
  await press(page, 'p');
  await expect.poll(clipboardOf(page)).toBe(path);
  await pasteAndRun(page);
  await expect(bar).toContainText('1 result in');
  await expect(view).toContainText(LAST.id);

  await runFilter(page, 'select(.serial > 99)');
  await expect(bar).toContainText(`${counted(RECORDS.length - 100)} results in`);
  await treeOf(page).focus();
  await goTo(page, '.[5].id');
  await press(page, 'p');
  const inResult = '[., inputs] | map(select(.serial > 99)) | .[5].id';
  await expect(inspectorOf(page)).toContainText(inResult);
  await expect.poll(clipboardOf(page)).toBe(inResult);
  await pasteAndRun(page);
  await expect(bar).toContainText('1 result in');
  await expect(view).toContainText(RECORDS[105].id);

  await runFilter(page, '--slurp .[] | {serial}');
  await expect(editorOf(page)).toHaveText('.[] | {serial}');
  await expect(bar).toContainText(`${counted(RECORDS.length)} results in`);
  await page.getByRole('tab', { name: 'Table' }).click();
  await page.getByRole('button', { name: 'Options for serial', exact: true }).click();
  await page.getByRole('menuitem', { name: 'Sort descending' }).click();
  await page.getByRole('button', { name: 'Copy jq program' }).click();
  await expect.poll(clipboardOf(page)).toContain('sort_by');
  await pasteAndRun(page);
  await expect(bar).toContainText('1 result in');
  await expect(slurpOf(page)).toHaveAttribute('aria-pressed', 'false');
  await expect(page.getByRole('rowgroup').getByRole('row').first()).toContainText(`${LAST.serial}`);
});
