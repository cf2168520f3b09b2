import { mkdirSync, rmSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, openFile, test } from '../support/index.ts';
import { BURST, writeLog } from './made-up-log.ts';
import { chipsOf, dragOver, facetOf, readBars, rowCountOf, rowsOf, timelineOf, untilCounted } from './screen.ts';

const counted = (count) => Number(count).toLocaleString('en');

test('a burst of errors in 200 MB is found by the timeline and the facets alone', async ({ profile }, {
  outputDir,
}) => {
  const path = `${outputDir}/shop.jsonl`;
  mkdirSync(outputDir, { recursive: true });
  writeLog(path, 200);
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
  const duckdb = await instance.connect();
  const columns = `{time: 'timestamptz', level: 'text', service: 'text', msg: 'text', host: 'text', user: 'text'}`;
  await duckdb.run(`create table log as select epoch_ms(time) as t, * from read_json('${path}', columns = ${columns})`);
  const ask = async (sql) => (await duckdb.runAndReadAll(sql)).getRows();
  const [[total]] = await ask('select count(*) from log');

  const page = await profile.launch();
  /** Holds the row count, every bar and the facets to DuckDB's, and gives the bars. */
  async function expectCounts(where) {
    const [[matches]] = await ask(`select count(*) from log where ${where}`);
    await expect(rowCountOf(page)).toHaveText(
      `${matches === total ? '' : `${counted(matches)} of `}${counted(total)} records`,
    );
    await untilCounted(page);
    for (const field of ['level', 'service', 'msg', 'host', 'user']) {
      const [[value, count]] = await ask(
        `select "${field}", count(*) from log where ${where} group by 1 order by 2 desc`,
      );
      await expect(facetOf(page, field).first()).toHaveText(`${value} ${counted(count)}`);
    }
    const bars = await readBars(page);
    const [start, width] = [bars[0].from, bars[1].from - bars[0].from];
    const rows = await ask(
      `select (t - ${start}) // ${width}, count(*), count(*) filter (level = 'error') from log where ${where} group by 1 order by 1`,
    );
    expect(bars.filter(({ count }) => count > 0)).toEqual(
      rows.map(([at, count, errors]) => ({
        from: start + Number(at) * width,
        count: Number(count),
        errors: Number(errors),
      })),
    );
    return bars.map((bar) => ({ ...bar, to: bar.from + width }));
  }

  await page.goto('./');
  await openFile(page, path);
  await page.getByRole('tab', { name: 'Table' }).click();
  const day = await expectCounts('true');

  const worst = day.findIndex(({ errors }) => errors === Math.max(...day.map((bar) => bar.errors)));
  await dragOver(page, worst - 1, worst + 1);
  const around = `t >= ${day[worst - 1].from} and t < ${day[worst + 1].to}`;
  await expectCounts(around);

  await facetOf(page, 'level').filter({ hasText: 'error' }).click();
  await expectCounts(`${around} and level = 'error'`);
  for (const field of ['service', 'host', 'msg'])
    await expect(facetOf(page, field).first()).toContainText(BURST[field]);
  await facetOf(page, 'msg').first().click();
  const burst = (await expectCounts(`${around} and msg = '${BURST.msg}'`)).filter(({ count }) => count > 0);
  expect([burst[0].from, burst.at(-1).to]).toEqual([BURST.from, BURST.to]);
  await expect(rowsOf(page).first()).toContainText('2026-03-14 14:32:00');

  // A search is no stored field, so its rows come from the JSON, and their counts from the stored fields.
  await page.getByRole('button', { name: /^Remove msg/ }).click();
  await page.getByRole('button', { name: /^Remove level/ }).click();
  await page.getByRole('textbox', { name: 'Search, or a jq filter' }).fill('EU-West');
  await expectCounts(`${around} and host like 'eu-west%'`);
  while ((await chipsOf(page).count()) > 1) await timelineOf(page).getByRole('button', { name: 'Zoom out' }).click();
  await expectCounts(`host like 'eu-west%'`);

  duckdb.closeSync();
  instance.closeSync();
  rmSync(path);
});
