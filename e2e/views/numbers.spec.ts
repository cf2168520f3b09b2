import AxeBuilder from '@axe-core/playwright';
import { expect, openJson, test } from '../support/index.ts';
import { press, search, treeOf } from './screen.ts';

test.beforeEach(({ page }) => page.goto('./'));

const LONG = `<b>${'a very long name '.repeat(9)}</b>`;
const RECORDS = [
  { day: 1, site: 'north', change: -10 },
  { day: 1, site: 'north', change: -30 },
  { day: 1, site: LONG, change: 40 },
  { day: 2, site: 'north', change: null },
  { day: 5, site: 'north', change: 10 },
];

const button = (page, name) => page.getByRole('button', { name, exact: true });
const barsOf = (page) => page.getByRole('listbox', { name: /^Bar chart/ });
const status = (page) => page.locator('.table-bar').getByRole('status');

async function group(page, records, keys, median?: string) {
  await openJson(page, records);
  await page.getByRole('tab', { name: 'Table' }).click();
  await expect(button(page, 'Group')).toBeEnabled();
  await expect(button(page, 'Bars')).toBeHidden();
  await button(page, 'Group').click();
  for (const [at, key] of keys.entries()) {
    if (at > 0) await button(page, 'Add a column').click();
    await page.getByLabel(`Group by, column ${at + 1}`).selectOption(key);
  }
  if (median) {
    await page.getByRole('button', { name: 'Add a sum' }).click();
    await page.getByLabel('Summary 1', { exact: true }).selectOption('median');
    await page.getByLabel('Column of summary 1').selectOption(median);
  }
  await button(page, 'Apply').click();
}

test('bars go both ways from zero, and lead to their records', async ({ page }) => {
  await group(page, RECORDS, ['day', 'site'], 'change');
  await button(page, 'Bars').click();
  const bars = barsOf(page).getByRole('option');
  for (const [at, name] of [`1, ${LONG}: 40`, '1, north: -20', '2, north: null', '5, north: 10'].entries()) {
    await expect(bars.nth(at)).toHaveAccessibleName(name);
  }
  const drawn = barsOf(page).locator('.bar-track > span');
  await expect(drawn).toHaveCount(3);
  const [up, down] = [await drawn.nth(0).boundingBox(), await drawn.nth(1).boundingBox()];
  expect(down.x + down.width).toBeCloseTo(up.x, 0);
  expect(up.width / down.width).toBeCloseTo(2, 1);

  await page.getByLabel('Number to draw').selectOption('count');
  await expect(bars.nth(1)).toHaveAccessibleName('1, north: 2');
  await barsOf(page).focus();
  await press(page, 'ArrowDown', 'Enter');
  await expect(status(page)).toHaveText('2 of 5 records');
  await expect(page.getByRole('grid')).toBeFocused();
});

test('a line is read by keyboard and by pointer', async ({ page }) => {
  await group(page, RECORDS, ['day', 'site'], 'change');
  await button(page, 'Line').click();
  const plot = page.getByRole('slider', { name: 'Line chart of median of change by day, site' });
  const expectAt = (text) => expect(plot).toHaveAttribute('aria-valuetext', text);
  await plot.focus();
  await expectAt('1, north: -20');
  await press(page, 'ArrowRight');
  await expectAt('2, north: null');
  await press(page, 'End', 'ArrowDown');
  await expectAt(`5, ${LONG}: no group`);
  await plot.hover({ position: { x: 2, y: 2 } });
  await expectAt(`1, ${LONG}: 40`);
  await expect(page.getByRole('list', { name: 'Values at the cursor' })).toContainText('north -20');
  await button(page, 'Table').click();
  await expect(page.getByRole('gridcell', { name: '-20' })).toBeVisible();
});

test('of very many groups, a chart says which it has, and draws the bars in view', async ({ page }) => {
  const records = Array.from({ length: 10_500 }, (_, id) => ({ id }));
  await group(page, records, ['id']);
  await button(page, 'Bars').click();
  await expect(page.getByText('The chart has the first 10,000 of 10,500 groups.')).toBeVisible();
  await barsOf(page).press('End');
  await expect(barsOf(page).getByRole('option', { name: '9999: 1', selected: true })).toBeInViewport();
  expect(await barsOf(page).getByRole('option').count()).toBeLessThan(100);
});

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
] as const) {
  test(`charts fit, and axe finds no violation: ${colorScheme}, ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 740 });
    await group(page, RECORDS, ['day', 'site'], 'change');
    for (const [way, last] of [
      ['Bars', '.bar-value'],
      ['Line', '.line-value'],
    ]) {
      await button(page, way).click();
      await expect(page.locator(last).last()).toBeInViewport({ ratio: 1 });
      expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
    }
  });
}

test('the profile has percentiles, marks those that are estimated, and keeps the digits of a mean', async ({
  page,
}) => {
  const records = Array.from({ length: 21_000 }, (_, n) => ({ few: n % 3 ? 1 : 1e6 + 2, many: n + 2 }));
  await openJson(page, records);
  await page.getByRole('tab', { name: 'Profile' }).click();
  const card = (name) => page.getByRole('listitem', { name, exact: true });
  await expect(card('.few')).toContainText('Mean 333334.6666666667Median 1p95 1000002p99 1000002');
  await expect(card('.many')).toContainText(/Median about 10501\.5 \(± [\d.]+\)/);
});

test('rows that are scrolled past get their colours once the scrolling ends', async ({ page }) => {
  const records = Array.from({ length: 2000 }, (_, n) => ({ n }));
  await openJson(page, records);
  await treeOf(page).evaluate(async (tree) => {
    while (tree.scrollTop + tree.clientHeight < tree.scrollHeight - 1) {
      tree.scrollTop += 2000;
      await new Promise(requestAnimationFrame);
    }
  });
  await expect(treeOf(page).getByRole('treeitem').last().locator('.json-number')).toHaveText('1999');
});

test('a preview has the colours of its values, under the highlights of a search', async ({ page }) => {
  await openJson(page, [{ long: 'x'.repeat(99), tin: 'a tin: 1', n: 7, on: true }, 0]);
  const row = treeOf(page).getByRole('treeitem').filter({ hasText: '{long' });
  await expect(row.locator('.json-number')).toHaveText('7');
  await expect(row.locator('.json-boolean')).toHaveText('true');
  await search(page, 'tin');
  await expect(row.locator('mark')).toHaveText(['tin', 'tin']);
  await expect(row.locator('.json-string:has(mark)')).toHaveText('"a tin: 1"');
});
