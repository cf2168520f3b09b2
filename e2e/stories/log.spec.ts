import { DEFAULT_SIZES } from '../../src/engine/query/plan/job.ts';
import { test } from '../drivers/fixtures.ts';
import { formatCount, openFile, search, showView, writeInput } from './screen.ts';

const ROW_COUNT = '.table-bar [role=status]';
/** Enough for the counted fields to go to a temporary file, with some left over. */
const COUNT = DEFAULT_SIZES.chunkRecords + 6000;

test('a log is narrowed by its timeline, a facet and a search', async ({ user }) => {
  const records = Array.from({ length: COUNT }, (_, n) => ({
    t: 1_700_006_400 + n / 8,
    level: n % 5 ? 30 : 50,
    n: n % 97,
  }));
  const matching = (passes) => `${formatCount(records.filter(passes).length)} of ${formatCount(COUNT)} records`;
  const tab = await user.openTab();
  await openFile(tab, writeInput('app.jsonl', records.map((record) => JSON.stringify(record)).join('\n')));
  await showView(tab, 'Table');
  await tab.click('button', 'Inspector');

  const errors = records.filter(({ level }) => level === 50);
  await tab.click('.facet-value', `50 error ${formatCount(errors.length)}`);
  await tab.expectText(
    ROW_COUNT,
    matching(({ level }) => level === 50),
  );

  await tab.click('.timeline[aria-busy=false] [role=toolbar] button:nth-child(3)');
  await tab.expectText('.table-chip', /2023-11-15 \d\d:\d\d to \d\d:\d\d UTC/);
  const [from, to] = [...(await tab.texts('.table-chip'))[1].matchAll(/\d\d:\d\d/g)].map(
    ([time]) => Date.parse(`2023-11-15T${time}Z`) / 1000,
  );
  await search(tab, '96');
  const passes = ({ t, level, n }) => level === 50 && t >= from && t < to && `${t} ${n}`.includes('96');
  await tab.expectText(ROW_COUNT, matching(passes));
});
