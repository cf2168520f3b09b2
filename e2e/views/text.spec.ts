import { expect, openFile, openJson, test } from '../support/index.ts';
import { clipboardOf, inspectedValue, matchesOf, press, search, selectedRow, treeOf } from './screen.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });
test.beforeEach(({ page }) => page.goto('./'));

/** Unlike `toHaveText`, this sees spaces as they are drawn. */
const drawn = (locator) => expect.poll(() => locator.allInnerTexts());
const tab = (page, name) => page.getByRole('tab', { name }).click();

test('escapes are shown as characters, or as written, and the choice is remembered', async ({ page }) => {
  const contents = String.raw`[{"\u540d": "\u4f60\u597d\u202e\ud83d", "list": ["caf\u00e9"]}]`;
  await openFile(page, { name: 'escapes.json', contents });
  const items = treeOf(page).getByRole('treeitem');
  await expect(items.first()).toContainText(String.raw`{"名": "你好\u202e\ud83d"`);
  await press(page, 'ArrowDown', 'ArrowRight');
  await expect(inspectedValue(page)).toContainText('"café"');
  await press(page, 'ArrowDown');
  await expect(selectedRow(page)).toHaveText(String.raw`名 "你好\u202e\ud83d"`);
  await search(page, '好');
  await expect(matchesOf(page)).toContainText(['你好']);
  await expect(selectedRow(page).locator('mark')).toHaveText('好');

  await page.getByRole('button', { name: 'Show escapes as written' }).click();
  await expect(selectedRow(page)).toHaveText(String.raw`\u540d "\u4f60\u597d\u202e\ud83d"`);
  await expect(page.getByRole('navigation', { name: 'Path' })).toContainText('\\u540d');

  await page.goto('./');
  await openFile(page, { name: 'again.json', contents });
  await tab(page, 'Table');
  await expect(page.getByRole('columnheader')).toHaveText(['#', '\\u540d', 'list']);
  await expect(page.getByRole('gridcell')).toHaveText(['\\u4f60\\u597d\\u202e\\ud83d', '["caf\\u00e9"]']);
  await page.getByRole('grid').press('u');
  await expect(page.getByRole('columnheader')).toHaveText(['#', '名', 'list']);
  await expect(page.getByRole('gridcell')).toHaveText(['你好\\u202e\\ud83d', '["café"]']);
});

test('runs of spaces are drawn wherever a key or a value is', async ({ page }) => {
  const [key, value] = [' two  spaces ', '  a   b '];
  await openJson(page, [{ [key]: value }, { [key]: value }]);
  await press(page, 'ArrowDown', 'ArrowRight', 'ArrowDown');
  await drawn(selectedRow(page).locator('.truncate')).toEqual([key, `"${value}"`]);
  await drawn(page.getByRole('navigation', { name: 'Path' }).getByRole('button')).toContain(key);
  await drawn(page.locator('.inspector-path')).toEqual([`.[0]["${key}"]`]);
  await search(page, 'a   b');
  await drawn(matchesOf(page).first().locator('.truncate')).toEqual([`.[0]["${key}"]`, `"${value}"`]);

  await tab(page, 'Table');
  await drawn(page.locator('.grid-name .truncate')).toEqual([key]);
  await drawn(page.getByRole('gridcell')).toEqual([value, value]);
  await drawn(page.locator('.table-chip .truncate')).toEqual(['any value contains "a   b"']);
  await page.getByRole('button', { name: /^Remove any value/ }).click();
  await page.getByRole('gridcell').first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Keep rows with this value' }).click();
  await drawn(page.locator('.table-chip .truncate')).toEqual([`${key} is "${value}"`]);
  await drawn(page.locator('.table-program code')).toEqual([`map(select(.["${key}"] == "${value}"))`]);

  await tab(page, 'Profile');
  await drawn(page.locator('.field-card h2')).toContain(`.["${key}"]`);
  await drawn(page.locator('.field-card dd')).toContain(`"${value}"`);
  await drawn(page.locator('.field-card code')).toContain(`"${value}"`);
});

test('a string that holds JSON expands in place, by mouse and by keyboard', async ({ page }) => {
  const many = Array.from({ length: 20_000 }, (_, id) => ({ id }));
  const body = JSON.stringify({ user: { name: 'Ada' }, inner: JSON.stringify(many) });
  await openJson(page, { body, note: '[1] is no JSON' });
  const item = (name) => treeOf(page).getByRole('treeitem', { name });
  await expect(item(/^note/)).not.toHaveAttribute('aria-expanded');

  await item(/^body/).locator('.tree-twisty').click();
  await item(/^user/).click();
  await item(/^name/).click();
  await expect(selectedRow(page)).toHaveAttribute('aria-level', '3');
  await expect(inspectedValue(page)).toHaveText('Ada');

  await press(page, 'ArrowDown', 'ArrowRight', 'End', 'ArrowUp', 'Enter', 'ArrowDown');
  await expect(selectedRow(page)).toHaveText('id 19999');
  await press(page, 'c');
  await expect.poll(clipboardOf(page)).toBe('19999');
  await press(page, 'p');
  await expect.poll(clipboardOf(page)).toBe('.body | fromjson | .inner | fromjson | .[19999].id');

  await tab(page, 'Table');
  await expect(page.getByRole('rowheader')).toHaveText(['body', 'note']);
  await tab(page, 'Tree');
  await expect(selectedRow(page)).toHaveText('id 19999');
  await treeOf(page).press('Home');
  await press(page, 'ArrowLeft');
  await expect(treeOf(page).getByRole('treeitem')).toHaveCount(2);
});

test('an expanded string is still open after a reload', async ({ page }) => {
  await openJson(page, { body: JSON.stringify({ user: { name: 'Ada' } }) });
  await press(page, 'ArrowDown', 'Enter', 'ArrowDown', 'Enter');
  await expect(treeOf(page).getByRole('treeitem')).toHaveCount(3);
  await page.waitForFunction(() => performance.getEntriesByName('lode:saved').length > 0);
  await page.reload();
  await expect(treeOf(page).getByRole('treeitem').last()).toHaveText('name "Ada"');
});
