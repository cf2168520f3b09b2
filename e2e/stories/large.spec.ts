import { gzipSync } from 'node:zlib';
import { test } from '../drivers/fixtures.ts';
import { QUAKES } from '../query/box.ts';
import { expect } from '../support/index.ts';
import {
  downloaded,
  exportAs,
  formatCount,
  goTo,
  openFile,
  RESULT_BAR,
  readText,
  runFilter,
  SELECTED_ROW,
  search,
  writeInput,
} from './screen.ts';

/** Some 37 MB: many ranges for the workers, and far more than a sort holds in memory. */
const RECORDS = Array.from({ length: 30 }, () => QUAKES)
  .flat()
  .map((quake, serial) => ({ serial, ...quake }));
const linesOf = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

test('a large compressed file is unpacked, searched, sorted and exported whole', async ({ user, downloads }) => {
  const lines = linesOf(RECORDS);
  const last = RECORDS.at(-1);
  expect(lines.length).toBeGreaterThan(32 * 2 ** 20);
  const tab = await user.openTab();
  await openFile(tab, writeInput('quakes.jsonl.gz', gzipSync(lines, { level: 1 })));

  await goTo(tab, `.[${last.serial}].serial`);
  await tab.expectText(SELECTED_ROW, String(last.serial));
  await search(tab, `${last.id}.geojson`);
  await tab.expectText('[aria-label="Search results"] [role=status]', '30 matches');
  await tab.click('button', 'Close the search');

  await exportAs(tab, 'JSON Lines');
  // A failed comparison of the texts themselves would print them.
  expect(readText(await downloaded(downloads, 'quakes.jsonl')) === lines).toBe(true);

  await runFilter(tab, '.');
  await tab.expectText(RESULT_BAR, `${formatCount(RECORDS.length)} results in`);
  await tab.click('button', 'Slurp');
  await tab.expectText(RESULT_BAR, '1 result in');
  await runFilter(tab, 'sort_by(-.serial)[]');
  await tab.expectText('main [role=treeitem]', new RegExp(`^[^\\n]*serial: ${last.serial},`));
  await tab.expectText(RESULT_BAR, `${formatCount(RECORDS.length)} results in`);
  await exportAs(tab, 'JSON Lines');
  expect(readText(await downloaded(downloads, 'quakes-result.jsonl')) === linesOf(RECORDS.toReversed())).toBe(true);
});

test('any jq program runs on a large file, and one that outgrows memory leaves the tab working', async ({
  user,
  downloads,
}) => {
  const tab = await user.openTab();
  await openFile(tab, writeInput('feed.json', JSON.stringify({ least: 5, quakes: RECORDS })));

  await runFilter(tab, '.quakes[0].id * 1e5 | [repeat(.)]');
  await tab.expectText('[role=alert]', /needs over 1,024 MiB of memory/);
  await runFilter(tab, 'def deeper: 1 + deeper; deeper');
  await tab.expectText('[role=alert]', /calls itself too deeply/);

  await runFilter(
    tab,
    '. as $feed | reduce (.quakes[] | select(.properties.mag > $feed.least)) as $q (env | length; . + $q.serial)',
  );
  const strong = RECORDS.filter(({ properties }) => properties.mag > 5);
  await tab.expectText('main [role=treeitem]', String(strong.reduce((sum, { serial }) => sum + serial, 0)));

  await runFilter(tab, '.quakes[] |= (del(.geometry) | .id |= gsub("(?<digit>\\\\d)$"; "-\\(.digit)")) | .quakes[]');
  await tab.expectText(RESULT_BAR, `${formatCount(RECORDS.length)} results in`);
  await exportAs(tab, 'JSON Lines');
  const changed = RECORDS.map(({ geometry, ...quake }) => ({ ...quake, id: quake.id.replace(/\d$/, '-$&') }));
  expect(readText(await downloaded(downloads, 'feed-result.jsonl')) === linesOf(changed)).toBe(true);
});
