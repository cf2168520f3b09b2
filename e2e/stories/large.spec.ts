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

/** Some 37 MB: many ranges for the workers, and far more than a sort holds in memory or real jq may take. */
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
  await tab.click('button', 'Slurp');
  await runFilter(tab, 'sort_by(-.serial)[]');
  await tab.expectText('main [role=treeitem]', new RegExp(`^[^\\n]*serial: ${last.serial},`));
  await tab.expectText(RESULT_BAR, `${formatCount(RECORDS.length)} results in`);
  await exportAs(tab, 'JSON Lines');
  expect(readText(await downloaded(downloads, 'quakes-result.jsonl')) === linesOf(RECORDS.toReversed())).toBe(true);
});
