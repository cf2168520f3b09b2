import AxeBuilder from '@axe-core/playwright';
import { expect, openFile, openTab, test } from '../support/index.ts';
import { EARTHQUAKES, press, treeOf } from '../views/screen.ts';
import { editorOf, QUAKES, resultBarOf, runFilter } from './box.ts';

test.beforeEach(({ page }) => page.goto('./'));

test('a filter is typed, completed, corrected, run, saved and linked to', async ({ page }) => {
  const strong = QUAKES.filter(({ properties }) => properties.mag > 5);
  const program = '.features[] | select(.properties.mag > 5) | .id';
  const editor = editorOf(page);
  const suggestions = page.getByRole('listbox').getByRole('option');
  const rows = treeOf(page).getByRole('treeitem');
  await openFile(page, EARTHQUAKES);

  // A dot turns the box to jq, and no key is lost while the editor loads.
  await page.keyboard.press('/');
  await page.keyboard.type('.features[] | sel');
  await expect(page.getByRole('button', { name: 'jq', exact: true })).toHaveAttribute('aria-pressed', 'true');
  await expect(editor).toHaveText('.features[] | sel');
  await expect(editor).toBeFocused();
  await page.keyboard.type('e');
  await expect(suggestions.first()).toHaveText('select');
  await page.keyboard.press('Tab');
  await page.keyboard.type('(.');
  await expect(suggestions).toHaveText(Object.keys(QUAKES[0]));
  await press(page, 'ArrowDown', 'ArrowDown', 'Enter');
  await page.keyboard.type('.mag');
  await expect(suggestions).toHaveText(['mag', 'magType']);

  await page.keyboard.type(' > 5) | nope');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('nope/0 is not defined');
  await expect(editor.locator('.cm-lintRange-error')).toHaveText('nope');
  await expect(editor.getByText('5', { exact: true })).toHaveCSS('color', 'rgb(24, 89, 189)');
  expect(page.url()).not.toContain('query=');

  await press(page, 'Backspace', 'Backspace', 'Backspace', 'Backspace');
  await page.keyboard.type('.id');
  await page.keyboard.press('Enter');
  await expect(resultBarOf(page)).toContainText(`${strong.length} results in`);
  await expect(rows.first()).toHaveAccessibleName(`0 "${strong[0].id}"`);
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect((await new AxeBuilder({ page }).include('search').include('.result-bar').analyze()).violations).toEqual([]);

  await page.getByRole('button', { name: 'History and saved queries' }).click();
  await page.getByRole('menuitem', { name: 'Save this query' }).click();
  await page.getByLabel('Name').fill('Strong');
  await page.keyboard.press('Enter');

  const tab = await openTab(page, page.url());
  await expect(editorOf(tab)).toHaveText(program);
  await expect(resultBarOf(tab)).toContainText(`${strong.length} results in`);
  await tab.close();

  await runFilter(page, '.metadata | {title}');
  await expect(rows).toHaveText([/^title/]);
  await editor.press('ArrowUp');
  await expect(editor).toHaveText(program);
  await page.goBack();
  await expect(rows.first()).toHaveAccessibleName(`0 "${strong[0].id}"`);

  await page.getByRole('button', { name: 'Back to the document' }).click();
  await expect(rows).toHaveCount(4);
  await page.getByRole('button', { name: 'History and saved queries' }).click();
  await page.getByRole('menuitem', { name: /^Strong/ }).click();
  await expect(resultBarOf(page)).toContainText(`${strong.length} results in`);
});

test('the box says which mode is on, and a wrong guess is one click to undo', async ({ page }) => {
  const search = page.getByRole('textbox', { name: 'Search, or a jq filter' });
  const searchMode = page.getByRole('search').getByRole('button', { name: 'Search', exact: true });
  await openFile(page, EARTHQUAKES);

  await search.fill('.geojson');
  await expect(editorOf(page)).toHaveText('.geojson');
  await searchMode.click();
  await expect(search).toBeFocused();
  await page.keyboard.type('p');
  await expect(search).toHaveValue('.geojsonp');

  await page.keyboard.press('ControlOrMeta+k');
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.press('Backspace');
  await expect(searchMode).toHaveAttribute('aria-pressed', 'true');
  await expect(search).toBeFocused();
});

test('JSON Lines are filtered one by one or slurped, and failures and damage are told', async ({ page }) => {
  const bar = resultBarOf(page);
  const lines = QUAKES.map((quake) => JSON.stringify(quake)).join('\n');
  await openFile(page, { name: 'quakes.jsonl', contents: `${lines}\n{"type": "Fea` });

  await runFilter(page, 'select(.properties.mag > 99)');
  await expect(bar).toContainText('No results.');
  await expect(bar).toContainText('Left out: 1 damaged part');

  await runFilter(page, 'map(.properties.mag) | max');
  await expect(bar.getByRole('alert')).toContainText('Cannot index');
  await bar.getByRole('button', { name: 'Run with Slurp' }).click();
  await expect(bar).toContainText('1 result in');
  await expect(page.getByRole('tabpanel')).toContainText(`${Math.max(...QUAKES.map((quake) => quake.properties.mag))}`);
  await expect(page.getByRole('button', { name: 'Slurp' })).toHaveAttribute('aria-pressed', 'true');
  expect(page.url()).toContain('query=--slurp');
});

test('a filter that never ends shows its first results, and can be stopped', async ({ page }) => {
  const bar = resultBarOf(page);
  await openFile(page, {
    name: 'long.json',
    contents: JSON.stringify(Array(5).fill(QUAKES).flat().concat({ id: 'last' })),
  });

  await runFilter(page, '.[] | if .id == "last" then until(false; .) else .id end');
  await expect(treeOf(page).getByRole('treeitem').first()).toHaveAccessibleName(`0 "${QUAKES[0].id}"`);
  await expect(bar.getByRole('progressbar')).toBeVisible();
  await bar.getByRole('button', { name: 'Stop' }).click();
  await expect(bar).toContainText('only the first results');
  await page.getByRole('button', { name: 'Export' }).click();
  await expect(page.getByRole('dialog')).toContainText('The query did not finish');
  await page.keyboard.press('Escape');

  await runFilter(page, 'length');
  await expect(page.getByRole('tabpanel')).toContainText(`${5 * QUAKES.length + 1}`);
});
