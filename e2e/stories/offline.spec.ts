import { readFileSync } from 'node:fs';
import { test } from '../drivers/fixtures.ts';
import { QUAKES } from '../query/box.ts';
import { expect } from '../support/index.ts';
import { EARTHQUAKES } from '../views/screen.ts';
import {
  DOCUMENTS,
  downloaded,
  exportAs,
  goTo,
  openFile,
  RESULT_BAR,
  readText,
  runFilter,
  SELECTED_ROW,
  STATUS_BAR,
  TREE,
  waitForMark,
  waitUntilOfflineReady,
  writeInput,
} from './screen.ts';

const BOOKMARKS = '[aria-label=Bookmarks] li';
const NOTES = '[aria-label=Notes] li';

function serveQuakes(app) {
  app.route('quakes.json', (_, response) => response.end(readFileSync(EARTHQUAKES)));
}

test('two tabs share documents, bookmarks and notes, and these outlast a restart', async ({ user }) => {
  const first = await user.openTab();
  await openFile(first, EARTHQUAKES);
  await goTo(first, '.features[9].id');
  await first.click('button', 'Bookmark');

  const second = await user.openTab();
  await second.expectText(TREE, 'FeatureCollection');
  await second.click(`${BOOKMARKS} button`);
  await second.expectText(SELECTED_ROW, QUAKES[9].id);
  await second.click('textarea');
  await second.type('Felt in town');
  await first.expectText(NOTES, 'Felt in town');
  await openFile(second, writeInput('ores.jsonl', '{"ore": "tin"}\n{"ore": "zinc"}\n'));
  await first.expectText(DOCUMENTS, 'ores.jsonl');
  await second.close();
  await first.expectText(STATUS_BAR, /^(?!.*2 tabs)/);

  await user.restartBrowser();
  const later = await user.openTab();
  await later.expectText(DOCUMENTS, 'earthquakes.json');
  await later.expectText(DOCUMENTS, 'ores.jsonl');
});

test('after a restart with no server, a file is queried and exported', { tag: '@storage' }, async ({
  user,
  app,
  downloads,
}) => {
  const before = await user.openTab();
  await waitUntilOfflineReady(before);
  await openFile(before, EARTHQUAKES);
  await waitForMark(before, 'lode:saved');

  await app.stop();
  await user.restartBrowser();
  const tab = await user.openTab();
  await tab.click(`${DOCUMENTS} :is(a, button)`);
  await tab.expectText(TREE, 'FeatureCollection');
  const coded = QUAKES.filter(({ properties }) => properties.mag > 5).map(({ id }) => btoa(id));
  await runFilter(tab, '.features[] | select(.properties.mag > 5) | .id | @base64');
  await tab.expectText(RESULT_BAR, `${coded.length} results in`);
  await exportAs(tab, 'JSON');
  expect(JSON.parse(readText(await downloaded(downloads, 'earthquakes-result.json')))).toEqual(coded);
});

test('after a restart with no server, a saved copy stands in for an address', { tag: '@storage' }, async ({
  user,
  app,
}) => {
  serveQuakes(app);
  const link = `?url=${app.url}quakes.json`;
  const before = await user.openTab();
  await waitUntilOfflineReady(before);
  await before.goto(app.url + link);
  await waitForMark(before, 'lode:indexed');
  await before.expectText(DOCUMENTS, /quakes.json.*saved/);

  await app.stop();
  await user.restartBrowser();
  const tab = await user.openTab(link);
  await tab.expectText(STATUS_BAR, 'saved copy from');
  await tab.expectText(TREE, 'FeatureCollection');
  expect(await tab.evaluate(async () => (await fetch('quakes.json')).text())).toBe(readText(EARTHQUAKES));
});
