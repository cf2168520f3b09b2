import { QUAKES } from '../query/box.ts';
import { expect, openFile, test } from '../support/index.ts';
import { EARTHQUAKES, goTo, matchesOf, press, search, searchPanelOf, selectedRow, treeOf } from './screen.ts';

test.beforeEach(({ page }) => page.goto('./'));

const countOf = (page) => searchPanelOf(page).getByRole('status').first();
const toggle = (page, name) => searchPanelOf(page).getByRole('button', { name }).click();

test('real data is searched, narrowed and stepped through', async ({ page }) => {
  const blasts = QUAKES.flatMap(({ properties }, index) => (properties.type === 'quarry blast' ? [index] : []));
  const titled = QUAKES.filter(({ properties }) => properties.title.includes('Quarry Blast')).length;
  await openFile(page, EARTHQUAKES);
  await search(page, 'quarry blast');
  await expect(countOf(page)).toHaveText(`${blasts.length + titled} matches`);
  await toggle(page, 'Match case');
  await expect(countOf(page)).toHaveText(`${blasts.length} matches`);

  await toggle(page, 'Previous match');
  await expect(countOf(page)).toHaveText(`${blasts.length} of ${blasts.length} matches`);
  await expect(matchesOf(page).last()).toContainText(`.features[${blasts.at(-1)}].properties.type`);
  await press(page, 'n');
  await expect(page.getByRole('navigation', { name: 'Path' })).toContainText(`features${blasts[0]}propertiestype`);
  await expect(selectedRow(page).locator('mark')).toHaveText('quarry blast');
  await matchesOf(page).nth(2).click();
  await expect(page.getByRole('navigation', { name: 'Path' })).toContainText(`features${blasts[2]}propertiestype`);

  await toggle(page, 'Regular expression');
  await search(page, '^mag(Type)?$');
  await expect(countOf(page)).toHaveText(`${(2 * QUAKES.length).toLocaleString('en')} matches`);
  await page.getByRole('listbox', { name: 'Matches' }).press('End');
  await expect(selectedRow(page)).toContainText(`magType "${QUAKES.at(-1).properties.magType}"`);
  await goTo(page, '.features[5]');
  await toggle(page, 'Only under the selected node');
  await expect(countOf(page)).toHaveText('2 matches under .features[5]');
  await page.getByLabel('Look in').selectOption('Values');
  await expect(countOf(page)).toHaveText('No matches under .features[5]');

  await toggle(page, 'Close the search');
  await expect(treeOf(page)).toBeFocused();
  await expect(page.locator('mark')).toHaveCount(0);
});

test('escapes are decoded, a bad expression is explained, and a runaway one can be stopped', async ({ page }) => {
  await openFile(page, { name: 'menu.json', contents: `["caf\\u00e9", "${'a'.repeat(60)}!"]` });
  await search(page, 'café');
  await press(page, 'Enter');
  await expect(selectedRow(page).locator('mark')).toHaveText('café');
  await page.getByRole('button', { name: 'Show escapes as written' }).click();
  await expect(selectedRow(page).locator('mark')).toHaveText('caf\\u00e9');

  await toggle(page, 'Regular expression');
  await search(page, 'a(');
  await expect(searchPanelOf(page).getByRole('alert')).toContainText('not a regular expression');
  await search(page, '^(a+)+$');
  await expect(searchPanelOf(page).getByRole('progressbar')).toBeVisible();
  await toggle(page, 'Stop');
  await expect(searchPanelOf(page)).toContainText('Stopped before the end');
  await search(page, 'a!$');
  await expect(countOf(page)).toHaveText('1 match');
  await press(page, 'Escape', 'n');
  await expect(countOf(page)).toHaveText('1 of 1 match');
  await expect(treeOf(page)).toBeFocused();
  await press(page, 'Escape');
  await expect(searchPanelOf(page)).toBeHidden();
});
