import { readFileSync } from 'node:fs';
import { parseByteRange } from '../../src/cli/serve/byte-range.ts';
import { applyText, editBarOf } from '../edit/screen.ts';
import { lines, rowOf, toggleOf } from '../follow/screen.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { expect, openFile, openJson, openTab, test, waitUntilOfflineReady } from '../support/index.ts';
import { EARTHQUAKES, inspectorOf, selectedRow, treeOf } from '../views/screen.ts';
import { documentsOf } from '../workspace/screen.ts';
import * as screen from './screen.ts';

const { expectVerdict, giveSchema, panelOf, pressInDialog, rulesOf, schemaDialogOf, violationsOf } = screen;

const PEOPLE = Array.from({ length: 3000 }, (_, id) => ({
  id,
  ...(id !== 2 && { name: `n${id}` }),
  age: id % 1000 === 1 ? -id : 30,
  tags: id === 4 ? ['a', 4] : [],
}));
const PERSON = { required: ['name'], properties: { age: { minimum: 0 }, tags: { items: { type: 'string' } } } };

test('violations are listed by rule, and marked in the tree and the table through edits', async ({ page }) => {
  await page.goto('./');
  await openJson(page, PEOPLE);
  await giveSchema(page, { items: PERSON });
  await expect(rulesOf(page)).toHaveText([/All rules\s*5/, /age.*3$/, /name.*1$/, /tags.*1$/]);
  const marked = treeOf(page)
    .getByRole('treeitem')
    .filter({ has: page.locator('.violation-mark') });
  await expect(marked).toHaveText([/^1/, /^2/, /^4/]);
  await expect(marked.first()).toHaveAccessibleDescription('1 violation inside');

  await page.keyboard.press('v');
  await expect(selectedRow(page)).toHaveAccessibleDescription(/^1 violation: .*at least 0/);
  await expect(inspectorOf(page).getByRole('region', { name: 'Violations here' })).toContainText('at least 0');
  await expectAccessible(page);
  await page.keyboard.press('F2');
  await applyText(page, '1');
  await expectVerdict(page, '4 violations');
  await expect(marked).toHaveText([/^2/, /^4/]);
  await editBarOf(page).getByRole('button', { name: 'Undo' }).click();
  await expect(marked).toHaveText([/^1/, /^age/, /^2/, /^4/]);

  await page.getByRole('tab', { name: 'Table' }).click();
  const [cells, cursor] = [page.locator('[role=gridcell][aria-invalid=true]'), page.locator('#grid-cursor')];
  await expect(cells).toHaveText(['-1', 'missing', '["a",4]']);
  await violationsOf(page).nth(1).click();
  await expect(cursor).toHaveText('missing');
  await violationsOf(page).nth(2).click();
  await expect(cursor).toHaveText('["a",4]');

  await violationsOf(page).first().click();
  await expect(cursor).toHaveText('-1');
  await page.getByRole('grid').press('s');
  await expect(cells).toHaveText(['-2001', '-1001', '-1', 'missing', '["a",4]']);
  await violationsOf(page).last().click();
  await expect(cursor).toHaveText('-2001');
  await expect(page.getByRole('columnheader', { name: 'age' })).toHaveAttribute('aria-sort', 'ascending');
  await page.getByRole('grid').press('s');
  await expect(cursor).toHaveText('30');
  await violationsOf(page).nth(3).click();
  await expect(cursor).toHaveText('-1001');
  await expect(page.getByRole('button', { name: 'Back to the chosen rows' })).toBeVisible();
});

test('a schema is put together from files, and a broken one keeps its text', async ({ page }) => {
  await page.goto('./');
  await openJson(page, PEOPLE);
  await page.keyboard.press('v');
  const dialog = schemaDialogOf(page);
  const [text, alert] = [dialog.getByRole('textbox'), dialog.getByRole('alert')];
  const broken = '{\n  "items": { "$ref": "person.json" },\n  "minItems": "many"\n}';
  await text.fill(broken);
  await pressInDialog(page, 'Validate');
  await expect(alert).toContainText('schema.json, line 3, column 15');
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
  await screen.openSchemaDialog(page);
  await expect(text).toHaveValue(broken);
  await text.fill(broken.replace('"many"', '1'));
  await pressInDialog(page, 'Validate');
  await expect(alert).toContainText('person.json, which was not given');

  const person = { name: 'person.json', mimeType: '', buffer: Buffer.from(JSON.stringify(PERSON)) };
  await dialog.locator('input[type=file]').setInputFiles(person);
  await expect(dialog.getByRole('listitem')).toHaveText([/^schema.jsonthe schema/, /^person.jsonfor \$ref/]);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([`[${' '.repeat(5e6)}]`], 'large.json'));
    return transfer;
  });
  await text.dispatchEvent('drop', { dataTransfer });
  await expect(alert).toContainText('up to 5.0 MB');
  await expectAccessible(page);
  await pressInDialog(page, 'Validate');
  await expectVerdict(page, '5 violations');
  await expect(documentsOf(page)).toHaveCount(1);

  await page.evaluate(() => Object.assign(window, { showSaveFilePicker: undefined }));
  const save = panelOf(page).getByRole('button', { name: 'Save the violations' });
  const [file] = await Promise.all([page.waitForEvent('download'), save.click()]);
  const saved = readFileSync(await file.path(), 'utf8')
    .trimEnd()
    .split('\n');
  const paths = ['.[1].age', '.[2]', '.[4].tags[1]', '.[1001].age', '.[2001].age'];
  expect(saved.map((line) => JSON.parse(line).path)).toEqual(paths);
});

test('the schema from the profile fits real data, and is there in another tab and offline', async ({ page, app }) => {
  await page.goto('./');
  await openFile(page, EARTHQUAKES);
  await screen.openSchemaDialog(page);
  await pressInDialog(page, 'Start from the profile');
  await expect(schemaDialogOf(page).getByRole('textbox')).toHaveValue(/"magType"/);
  await pressInDialog(page, 'Validate');
  await expect(panelOf(page).getByRole('status')).toHaveText('No violations');

  await waitUntilOfflineReady(page);
  await app.stop();
  const other = await openTab(page);
  await expectVerdict(other, 'No violations');
  const toast = await screen.removeSchema(page);
  await expect(screen.schemaButtonOf(other)).toBeHidden();
  await toast.getByRole('button', { name: 'Undo' }).click();
  await expectVerdict(other, 'No violations');
});

test('a log that is followed is validated as it grows', async ({ page, app }) => {
  let text = lines(0, 10);
  app.route('app.log', ({ headers }, response) => {
    const range = parseByteRange(headers.range, text.length);
    if (range === 'unsatisfiable') return void response.writeHead(416).end();
    response.writeHead(range ? 206 : 200).end(text.slice(range?.start, range?.end));
  });
  await page.goto('./?url=app.log');
  await toggleOf(page).click();
  await giveSchema(page, { properties: { n: { maximum: 11 } } });
  await expectVerdict(page, 'No violations');
  text += lines(10, 14);
  await expectVerdict(page, '2 violations');
  text += lines(14, 15);
  await expect(violationsOf(page)).toHaveText([/^.\[12\].n/, /^.\[13\].n/, /^.\[14\].n/]);
  await expect(rowOf(page, 14)).toHaveAccessibleDescription('1 violation inside');
});
