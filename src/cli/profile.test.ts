import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { runLode } from './testing/run-lode.ts';

const FLIGHTS = 'node_modules/vega-datasets/data/flights-20k.json';
const stdin = '{"rows":[{"n":1,"s":"a"},{"n":3,"s":"a"},{"n":null},{"n":3,"s":"b"}]}';

test('agrees with DuckDB on real data', async () => {
  const { recordCount, fields } = JSON.parse((await runLode(['profile', '--json', FLIGHTS])).stdout);
  const duck = await (await DuckDBInstance.create()).connect();
  const figures =
    'count(*), count(DISTINCT delay), min(delay), max(delay), avg(delay), mode(origin), quantile_cont(delay, [0.5, 0.95, 0.99])';
  const [[count, distinct, min, max, mean, origin, quantiles]] = (
    await duck.runAndReadAll(`SELECT ${figures} FROM '${FLIGHTS}'`)
  ).getRows();
  duck.closeSync();
  expect(recordCount).toBe(Number(count));
  expect(fields.find(({ name }) => name === '.delay')).toMatchObject({
    distinct: { count: Number(distinct), estimated: false },
    numbers: { min: `${min}`, max: `${max}`, mean: expect.closeTo(mean, 9) },
  });
  const { median, p95, p99 } = fields.find(({ name }) => name === '.delay').numbers;
  expect([median, p95, p99]).toEqual(
    quantiles.items.map((value) => ({ value: expect.closeTo(value, 9), estimated: false, error: 0 })),
  );
  expect(fields.find(({ name }) => name === '.origin').common[0].json).toBe(`"${origin}"`);
});

test('draws a line for each field of the records at a path', async () => {
  expect(await runLode(['profile', '--path', '.rows'], { stdin })).toEqual({
    status: 0,
    stderr: '',
    stdout: `4 records at .rows, in 60 bytes

FIELD  TYPES         MISSING  NULL  DISTINCT  BYTES  RANGE                     MEAN  MEDIAN  P95  P99  HISTOGRAM  MOST COMMON
.      object                                   92%
.n     number, null            25%         2    38%  1 to 3      2.3333333333333335       3    3    3  ▄ █        3 (2)
.s     string            25%               2    35%  "a" to "b"                                                   "a" (2)
`,
  });
});

test('marks a percentile that is estimated', async () => {
  const { stdout } = await runLode(['profile'], { stdin: `[${Array.from({ length: 20_001 }, (_, n) => n + 2)}]` });
  expect(stdout).toMatch(/ 10002 +~10002 +~19002 +~19802 /);
});

test('prints a schema, and says when fields were left out of it', async () => {
  const wide = Object.fromEntries(Array.from({ length: 1200 }, (_, key) => [`k${key}`, key]));
  const { status, stdout, stderr } = await runLode(['profile', '--schema'], { stdin: JSON.stringify([wide]) });
  expect(status).toBe(0);
  expect(JSON.parse(stdout).items.properties.k0).toEqual({ type: 'integer' });
  expect(stderr).toContain('more than 1,000 fields');
});
