import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { resultBarOf } from '../query/box.ts';
import { expect, openFile, openTab, test } from '../support/index.ts';
import { inspectedValue, inspectorOf, press } from '../views/screen.ts';
import { BURST, logLines } from './made-up-log.ts';
import { barsOf, chipsOf, facetOf, readBars, rowCountOf, rowsOf, timelineOf, untilCounted } from './screen.ts';

const LINES = [...logLines(25_000)];
const RECORDS = LINES.map((line) => JSON.parse(line));
const counted = (count) => count.toLocaleString('en');
const matching = (passes) => `${counted(RECORDS.filter(passes).length)} of 25,000 records`;
const searchBox = (page) => page.getByRole('textbox', { name: 'Search, or a jq filter' });

async function openLog(page, contents = LINES.join('\n')) {
  await page.goto('./');
  await openFile(page, { name: 'shop.jsonl', contents });
  await page.getByRole('tab', { name: 'Table' }).click();
  await untilCounted(page);
}

/** Until the filter has its chip, the counts from before it pass for finished. */
async function untilNarrowed(page, filters) {
  await expect(chipsOf(page)).toHaveCount(filters);
  await untilCounted(page);
}

async function chooseForColumn(page, column, item) {
  await page.getByRole('button', { name: `Options for ${column}`, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

test.use({ viewport: { width: 1600, height: 900 }, timezoneId: 'Asia/Kolkata' });

test('times are shown in a zone, sorted and filtered as instants, and exported as written', async ({ page }) => {
  const times = ['2026-03-14T09:00:02+01:00', 'Sat, 14 Mar 2026 08:00:01 GMT', '2026-03-14T03:00:03-05:00'];
  const lines = times.map((time, at) => `${time} {"level":${30 + 10 * at},"id":170000000${at},"sent":170000000${at}}`);
  await openLog(page, lines.join('\n'));
  await chooseForColumn(page, '@prefix', 'Sort ascending');
  const cells = (row) => rowsOf(page).nth(row).getByRole('gridcell');
  await expect(cells(0)).toHaveText(['2026-03-14 08:00:01', '40 warn', '1700000001', '1700000001']);
  await expect(cells(0).first()).toHaveAttribute('title', times[1]);
  await expect(cells(2).nth(1)).toHaveAttribute('data-level', 'error');

  await chooseForColumn(page, 'sent', 'Read as times');
  await page.getByRole('button', { name: 'UTC' }).click();
  await page.getByRole('menuitem', { name: 'Local time' }).click();
  await expect(cells(0)).toHaveText(['2026-03-14 13:30:01', '40 warn', '1700000001', '2023-11-15 03:43:21']);

  await cells(0).first().click();
  await press(page, 'f');
  await page.getByLabel('From').fill('2026-03-14 13:30:02');
  await page.getByLabel('Until before').fill('2026-03-14T09:00Z');
  await press(page, 'Enter');
  await expect(rowCountOf(page)).toHaveText('2 of 3 records');

  await page.evaluate(() => delete window.showSaveFilePicker);
  await page.getByRole('banner').getByRole('button', { name: 'Export' }).click();
  await page.getByRole('dialog').getByLabel('Format').selectOption('CSV');
  const download = page.waitForEvent('download');
  await page.getByRole('dialog').getByRole('button', { name: 'Export', exact: true }).click();
  const exported = readFileSync(await (await download).path(), 'utf8').split('\r\n');
  expect(exported.slice(1, 3)).toEqual([
    `${times[0]},30,1700000000,1700000000`,
    `${times[2]},50,1700000002,1700000002`,
  ]);

  await chooseForColumn(page, '@prefix', 'Do not read as times');
  await expect(cells(0).first()).toHaveText(times[2]);
  await expect(rowCountOf(page)).toHaveText('3 records');
});

test('cells, facets and a search narrow the table, and its program gives the same rows', async ({ page }) => {
  await openLog(page);
  await page.getByRole('gridcell', { name: 'gateway' }).first().hover();
  await page.getByRole('button', { name: 'Exclude rows with this value' }).click();
  await untilNarrowed(page, 1);
  await facetOf(page, 'level').filter({ hasText: 'debug' }).hover();
  await page.getByRole('button', { name: 'Exclude debug' }).click();
  await untilNarrowed(page, 2);
  await facetOf(page, 'level').filter({ hasText: 'info' }).click();
  await untilNarrowed(page, 3);
  await page.getByRole('button', { name: 'Also keep warn' }).click();
  await expect(chipsOf(page).last()).toHaveText('level is one of "info", "warn"');
  await searchBox(page).fill('EU-');
  await untilNarrowed(page, 4);
  await barsOf(page).first().focus();
  await press(page, 'Home', 'PageDown', 'Shift+End', 'Enter');
  await untilNarrowed(page, 5);
  const [{ from }] = await readBars(page);
  const passes = ({ service, level, host, time }) =>
    service !== 'gateway' && ['info', 'warn'].includes(level) && host.startsWith('eu-') && Date.parse(time) >= from;
  await expect(rowCountOf(page)).toHaveText(matching(passes));
  await expect(rowsOf(page).first().locator('mark')).toHaveText('eu-');
  await expect(page.getByRole('tab', { name: 'Table' })).toHaveAttribute('aria-selected', 'true');
  await expect(barsOf(page).and(page.locator(':focus'))).toHaveCount(1);

  await page.getByRole('button', { name: 'Run as a query' }).click();
  await expect(resultBarOf(page)).toContainText(`${counted(RECORDS.filter(passes).length)} results`);
  await expect(chipsOf(page)).toHaveCount(0);
  await page.goBack();
  await expect(rowCountOf(page)).toHaveText(matching(passes));
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  await expect(searchBox(page)).toHaveValue('EU-');
  await chipsOf(page)
    .getByRole('button', { name: /^any value/ })
    .click();
  await page.getByRole('switch', { name: 'Match case' }).click();
  await expect(rowCountOf(page)).toHaveText('0 of 25,000 records');
  await page.getByRole('button', { name: /^Remove any value/ }).click();
  await expect(searchBox(page)).toHaveValue('');
});

test('rows stay where they first appear, while the timeline, the facets and progress come', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto('./');
  await openFile(page, { name: 'shop.jsonl', contents: LINES.join('\n') });
  const places = await page.evaluateHandle(() => {
    const seen = new Set();
    new MutationObserver(() => {
      const row = document.querySelector('.grid-body [role=row]');
      if (!row?.checkVisibility({ visibilityProperty: true })) return;
      const { left, top } = row.getBoundingClientRect();
      seen.add(`${left} ${top}`);
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
    return seen;
  });
  await page.getByRole('tab', { name: 'Table' }).click();
  await untilCounted(page);
  await expect(facetOf(page, 'level').first()).toBeVisible();
  expect(await places.evaluate((seen) => [...seen])).toHaveLength(1);
});

test('fields with many values are counted on request, and stack the timeline by their most common', async ({
  page,
}) => {
  await openLog(page, [...LINES, LINES[7]].join('\n'));
  await page.getByRole('button', { name: 'Many values: count them' }).click();
  await expect(facetOf(page, 'request_id').first()).toHaveText('1700000007 2');

  await timelineOf(page).getByLabel('Stack by').selectOption('user');
  const legend = timelineOf(page).getByRole('listitem');
  await expect(legend).toHaveCount(8);
  await untilCounted(page);
  await expect(legend.last()).toHaveText('others');
  await legend.filter({ hasText: /^u0$/ }).click();
  await expect(rowCountOf(page)).toContainText(`${RECORDS.filter(({ user }) => user === 'u0').length} of`);
});

test('a row opens its whole record, and the records around it', async ({ page }) => {
  const first = RECORDS.findIndex(({ msg }) => msg === BURST.msg);
  await openLog(page);
  await searchBox(page).fill(BURST.msg);
  await expect(rowsOf(page).first().getByRole('rowheader')).toHaveText(`${first}`);
  await page.getByRole('button', { name: 'Inspector', exact: true }).click();
  await page.getByRole('grid').press('o');
  const tree = inspectorOf(page).getByRole('tree', { name: 'Record' });
  await expect(tree).toBeFocused();
  await tree.getByRole('treeitem', { name: 'status 503' }).click();
  await expect(inspectedValue(page)).toHaveText('503');
  await expect(inspectorOf(page)).toContainText(`.[${first}].http.status`);

  await page.getByRole('button', { name: 'Show the records around it' }).click();
  await expect(rowCountOf(page)).toHaveText('25,000 records');
  await expect(page.getByRole('row', { selected: true }).getByRole('rowheader')).toHaveText(`${first}`);
  for (const near of [first - 5, first + 5])
    await expect(page.getByRole('rowheader', { name: `${near}` })).toBeInViewport();
  await page.getByRole('button', { name: 'Back to the chosen rows' }).click();
  await expect(rowCountOf(page)).toHaveText(matching(({ msg }) => msg === BURST.msg));
  await expect(searchBox(page)).toHaveValue(BURST.msg);
});

test('a view lasts through a reload and the history, and is saved for every tab', async ({ page }) => {
  await openLog(page);
  await expect(page.getByRole('navigation', { name: 'Documents' })).toContainText('saved');
  await facetOf(page, 'level').filter({ hasText: 'error' }).click();
  await chooseForColumn(page, 'service', 'Hide');
  await chooseForColumn(page, 'time', 'Sort descending');
  await searchBox(page).fill('pool');
  const latest = RECORDS.findLastIndex(({ msg }) => msg === BURST.msg);
  async function expectView(tab) {
    await expect(chipsOf(tab)).toHaveText(['level is "error"', 'any value contains "pool"', 'time descending']);
    await expect(rowsOf(tab).first().getByRole('rowheader')).toHaveText(`${latest}`);
    await expect(tab.getByRole('columnheader', { name: 'service' })).toHaveCount(0);
    await expect(searchBox(tab)).toHaveValue('pool');
  }
  await expectView(page);
  await expect(page).toHaveURL(/pool/);
  await page.reload();
  await expectView(page);

  await page.getByRole('button', { name: 'Saved views' }).click();
  await page.getByRole('menuitem', { name: 'Save this view' }).click();
  await page.getByRole('dialog').getByLabel('Name').fill('Pool trouble');
  await press(page, 'Enter');
  await page.goBack();
  await expect(chipsOf(page)).toHaveText(['level is "error"']);
  await page.goBack();
  await expect(rowCountOf(page)).toHaveText('25,000 records');

  const other = await openTab(page);
  await other
    .getByRole('list', { name: 'Saved views' })
    .getByRole('button', { name: /^Pool trouble/ })
    .click();
  await expectView(other);
  await other.goto(other.url().replace('%22search%22', '%22seek%22'));
  await expect(other.getByText('could not be read')).toBeVisible();
});

test('times are charted in the profile, and grouped by spans', async ({ page }) => {
  await openLog(page);
  await page.getByRole('tab', { name: 'Profile' }).click();
  const inHour = ({ time }) => new Date(time).getUTCHours() === 14;
  await page
    .getByRole('toolbar', { name: 'UTC of .time' })
    .getByRole('button', { name: '2026-03-14 14:00 to 15:00' })
    .click();
  await expect(rowCountOf(page)).toHaveText(matching(inHour));

  await untilCounted(page);
  await chooseForColumn(page, 'time', 'Group by this column');
  await expect(rowCountOf(page)).toHaveText('60 groups');
  await rowsOf(page).nth(5).getByRole('gridcell').first().dblclick();
  await expect(rowCountOf(page)).toHaveText(
    matching((record) => inHour(record) && new Date(record.time).getUTCMinutes() === 5),
  );
});

for (const [name, screen] of Object.entries({
  'light, on a desktop': { colorScheme: 'light' },
  'dark, on a phone': { colorScheme: 'dark', viewport: { width: 375, height: 667 }, hasTouch: true },
})) {
  test.describe(name, () => {
    test.use(screen);

    test('a log can be explored, and axe finds no violation', async ({ page }) => {
      async function check() {
        const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
        expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      }
      await openLog(page);
      if (screen.hasTouch) await page.getByRole('button', { name: 'Facets' }).tap();
      await facetOf(page, 'host').first().focus();
      await press(page, 'ArrowDown', 'Enter');
      await expect(facetOf(page, 'host')).toHaveCount(1);
      await expect(facetOf(page, 'host')).toBeFocused();
      if (screen.hasTouch) {
        await check();
        await page.getByRole('button', { name: /^Show [\d,]+ records/ }).tap();
        await rowsOf(page).nth(2).getByRole('gridcell').nth(1).tap();
        await expect(rowsOf(page).nth(2)).toBeInViewport();
        await check();
        await page.getByRole('button', { name: 'Whole record' }).tap();
      }
      await expect(page.getByRole('tree', { name: 'Record' })).toContainText('eu-west-2');
      await check();
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
    });
  });
}
