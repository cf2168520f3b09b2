import { test } from '../drivers/fixtures.ts';
import { QUAKES } from '../query/box.ts';
import { expect } from '../support/index.ts';
import { EARTHQUAKES } from '../views/screen.ts';
import {
  copy,
  formatCount,
  goTo,
  openFile,
  RESULT_BAR,
  runFilter,
  SELECTED_ROW,
  search,
  showView,
  TREE,
  waitForFocus,
} from './screen.ts';

const FIRST_ROW = '[role=rowgroup] [role=row]:first-child';

test('real data is browsed, searched, tabled, profiled and queried', async ({ user }) => {
  const quakes = QUAKES.map(({ properties }) => properties);
  const tab = await user.openTab();
  await openFile(tab, EARTHQUAKES);

  await test.step('tree', async () => {
    await tab.expectText(TREE, 'FeatureCollection');
    await goTo(tab, '.features[1500].properties.mag');
    await tab.expectText(SELECTED_ROW, `mag  ${quakes[1500].mag}`);
    await tab.press('ArrowDown');
    await tab.expectText(SELECTED_ROW, quakes[1500].place);
    await tab.expectText('[aria-label=Inspector] figure', quakes[1500].place);
  });

  await test.step('search', async () => {
    const blasts = quakes.flatMap(({ type, title }) => [type, title]).filter((text) => /quarry blast/i.test(text));
    await search(tab, 'quarry blast');
    await tab.expectText('[aria-label="Search results"] [role=status]', `${blasts.length} matches`);
    await tab.press('Enter');
    await tab.expectText(`${SELECTED_ROW} mark`, /^quarry blast$/i);
    await tab.click('button', 'Close the search');
    await waitForFocus(tab, TREE);
  });

  await test.step('table', async () => {
    await goTo(tab, '.features[0]');
    await showView(tab, 'Table');
    await tab.expectText('.table-bar [role=status]', '1,707 records');
    await tab.click('[role=columnheader]', 'properties.mag');
    await tab.expectText(FIRST_ROW, quakes.reduce((a, b) => (b.mag < a.mag ? b : a)).place);
    await tab.press('m');
    await tab.click('[role=menuitem]', 'Sort descending');
    await tab.expectText(FIRST_ROW, quakes.reduce((a, b) => (b.mag > a.mag ? b : a)).place);
  });

  await test.step('profile', async () => {
    const magnitudes = quakes.map(({ mag }) => mag);
    await showView(tab, 'Profile');
    await tab.expectText(
      '[aria-label=Fields]',
      `Distinct ${new Set(magnitudes).size}Least ${Math.min(...magnitudes)}Greatest ${Math.max(...magnitudes)}`,
    );
  });

  await test.step('jq', async () => {
    // The kernel runs the `select`, and the evaluator the `@base64`.
    const coded = QUAKES.filter(({ properties }) => properties.mag > 5).map(({ id }) => btoa(id));
    await showView(tab, 'Tree');
    await runFilter(tab, '.features[] | select(.properties.mag > 5) | .id | @base64');
    await tab.expectText(RESULT_BAR, `${formatCount(coded.length)} results in`);
    await tab.expectText(TREE, coded[0]);
  });
});

test('values and paths are copied from the tree and the table', async ({ user }) => {
  const tab = await user.openTab();
  const geometry = { toast: 'Value copied', text: JSON.stringify(QUAKES[3].geometry, null, 2) };
  const press = (key) => copy(tab, () => tab.press(key));
  await openFile(tab, EARTHQUAKES);
  await goTo(tab, '.features[3].geometry');
  expect(await press('c')).toEqual(geometry);
  expect(await press('p')).toEqual({ toast: 'Path copied', text: '.features[3].geometry' });
  expect(await copy(tab, () => tab.click('button', 'Copy value'))).toEqual(geometry);

  await goTo(tab, '.features[0]');
  await showView(tab, 'Table');
  await tab.click('[role=gridcell]', QUAKES[2].properties.place);
  expect(await press('c')).toEqual({ toast: 'Value copied', text: QUAKES[2].properties.place });
  expect(await press('p')).toEqual({ toast: 'Path copied', text: '.features[2].properties.place' });
});
