import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { DEFAULT_SIZES } from '../query/plan/job.ts';
import { QUANTILE_DEFINITION } from '../query/shared/quantile.ts';
import { sizes } from '../query/testing/arbitraries.ts';
import { collect, compareWithJq, openText } from '../query/testing/compare-with-jq.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { openTable } from './open-table.ts';
import { readerFor, viewSteps } from './table-program.ts';

const engine = createInlineEngine();
const FLIGHTS = 'node_modules/vega-datasets/data/flights-20k.json';
const percentilesOf = (field) => ['median', 'p95', 'p99'].map((take) => ({ take, path: [field] }));

test.each([
  ['held at once', {}, false],
  ['too many to hold', { heldNumbers: 2000, memoryBytes: 1000, batchBytes: 2 ** 16 }, false],
  [
    'in too many groups to hash, some too large to load',
    { hashedGroups: 5, recordBytes: 2 ** 16, batchBytes: 2 ** 16 },
    true,
  ],
])('percentiles agree with DuckDB when the numbers are %s', async (_, small, maySort) => {
  const duck = await (await DuckDBInstance.create()).connect();
  const sql = `SELECT origin, quantile_cont(delay, [0.5, 0.95, 0.99]) FROM '${FLIGHTS}' GROUP BY 1 ORDER BY 1`;
  const expected = (await duck.runAndReadAll(sql)).getRows();
  duck.closeSync();

  const document = await openText(engine, readFileSync(FLIGHTS, 'utf8'));
  const calls = vi.spyOn(engine, 'call');
  const group = { by: [['origin']], aggregates: percentilesOf('delay') };
  const view = await openTable(engine, document, document.root, { group }, { sizes: { ...DEFAULT_SIZES, ...small } });
  expect(calls.mock.calls.some(([task]) => task === 'sortBatch')).toBe(maySort);
  calls.mockRestore();
  const rows = (await collect(view.jsonLines())).output.trim().split('\n');
  await view.close();
  expect(rows.map((row) => JSON.parse(row))).toMatchObject(
    expected.map(([origin, { items }]) => ({
      origin,
      'median of delay': expect.closeTo(items[0], 9),
      'p95 of delay': expect.closeTo(items[1], 9),
      'p99 of delay': expect.closeTo(items[2], 9),
    })),
  );
});

const value = fc.oneof(
  { weight: 9, arbitrary: fc.integer({ min: -300, max: 300 }).map((n) => n / 7) },
  { weight: 5, arbitrary: fc.constantFrom(1, 2, '1.0') },
  fc.constantFrom('null', '"3"', '[1]', '-0', '9007199254740993', '1e1000', '-1e1000', 'NaN', '1e308', '-1e308'),
);
const records = fc
  .array(fc.tuple(fc.constantFrom(1, 1, 1, 2, 3), value), { size: 'medium' })
  .map((items) => `[${items.map(([key, n]) => `{"k":${key},"n":${n}}`)}]`);

test('real jq gives the same percentiles to the last digit, in any room', async () => {
  const aggregates = [...percentilesOf('n'), { take: 'sum', path: ['n'] }, { take: 'p95', path: ['none'] }];
  const program = viewSteps({ group: { by: [['k']], aggregates } }, readerFor(false)).join(' | ');
  const room = fc.constantFrom(1, 30, 1000);
  const property = fc.asyncProperty(records, sizes, room, fc.boolean(), (json, sizes, heldNumbers, isHashed) =>
    compareWithJq(engine, {
      json,
      program,
      stride: 1,
      sizes: { ...sizes, heldNumbers, ...(isHashed && { hashedGroups: 99 }) },
    }),
  );
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  ['the same', QUANTILE_DEFINITION],
  ['another pick', QUANTILE_DEFINITION.replace('ceil', 'floor')],
  ['other variables', QUANTILE_DEFINITION.replace('($i - $n)', '($n - $i)')],
  ['nulls kept', QUANTILE_DEFINITION.replace(' | numbers', '')],
])('a query with a definition of its own gets what that says: %s', async (_, definition) => {
  const json = '[{"n":5},{"n":null},{"n":1},{"n":9},{"n":2}]';
  const sizes = { ...DEFAULT_SIZES, batchBytes: 8, recordBytes: 16, literalBytes: 8 };
  const uses =
    'quantile(.n; 0.9), quantile(.n; 0.5) + 1, (group_by(.k) | map(quantile(.n; 0.9))), (.[:0] | quantile(.n; 1))';
  await compareWithJq(engine, { json, program: `${definition} ${uses}`, sizes, stride: 1 });
});
