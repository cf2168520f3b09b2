import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_SIZES } from '../query/plan/job.ts';
import { sizes } from '../query/testing/arbitraries.ts';
import { openText } from '../query/testing/compare-with-jq.ts';
import { runRealJq } from '../query/testing/real-jq.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { ColumnStore } from './column-store.ts';
import { commonValues, countRecords } from './count-records.ts';
import { openTable } from './open-table.ts';
import { KEY } from './shared/column-path.ts';
import { MOST_SERIES, OTHERS } from './shared/counts.ts';
import { definitionsFor, tableProgram } from './table-program.ts';
import { Tally } from './tally.ts';

const engine = createInlineEngine();
const TIME = { path: ['t'], time: 'any' };
const START = Date.parse('2024-05-01T10:00:00Z');

const VALUES = String.raw`"a" "\u0061" "A" "é" "É" "x\ny" 1 1.0 10e-1 -0 0 1e3 2.5 true null [1] {"b":"deep"}`.split(
  ' ',
);
const record = fc
  .tuple(fc.option(fc.nat(100_000)), fc.boolean(), fc.constantFrom(...VALUES), fc.constantFrom(...VALUES), fc.nat(9))
  .map(([after, isText, a, b, shape]) => {
    const time = after === null ? 'never' : isText ? new Date(START + after).toISOString() : START + after;
    const members = [`"t":${JSON.stringify(time)}`, `"a":${a}`, `"b":${b}`, `"a":${b}`];
    return shape === 0 ? a : `{${members.slice(0, shape === 1 ? 1 : shape === 2 ? 4 : 3)}}`;
  });
const filter = fc.oneof(
  fc.record({ path: fc.constant(['a']), test: fc.constantFrom('==', '!='), json: fc.constantFrom(...VALUES) }),
  fc.record({ path: fc.constant(['b']), test: fc.constant('one-of'), jsons: fc.subarray(VALUES, { minLength: 2 }) }),
  fc.constant({ ...TIME, test: 'between', from: START + 20_000, to: START + 70_000 }),
  fc.record({
    path: fc.constant([]),
    test: fc.constant('search'),
    text: fc.constantFrom('a', 'A', 'É', 'x\ny', 'DEEP', 'b', 'E+3', '2.5', 'ru', 'nul', '"'),
    matchCase: fc.boolean(),
    regex: fc.boolean(),
  }),
);

const byValue = (values) => new Map(values.map(({ json, count }) => [JSON.parse(json), count]));
const scalarAt = (found, key) => (found?.[key] instanceof Object ? undefined : (found?.[key] ?? null));
function frequencies(items) {
  const counts = new Map();
  for (const item of items) if (item !== undefined) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

test('the rows, facets and times are those of the records that real jq finds with the program', async () => {
  const limits = fc.record({
    facetValues: fc.constantFrom(3, 99),
    chunkRecords: fc.constantFrom(1, 7, 99),
    timeSeries: fc.constantFrom(2, 99),
    timeSpans: fc.constantFrom(2, 99),
  });
  const property = fc.asyncProperty(
    fc.array(record, { minLength: 2, maxLength: 40, size: 'max' }),
    fc.array(filter, { maxLength: 2 }),
    fc.constantFrom([], [{ ...TIME, descending: true }]),
    fc.boolean(),
    fc.tuple(sizes, limits).map(([most, own]) => ({ ...most, ...own })),
    async (items, filters, sort, isStored, sizes) => {
      const text = `[${items}]`;
      const document = await openText(engine, text, 1);
      const matching = { engine, document, node: document.root, spec: { filters, sort } };
      const [wanted, store] = [{ facets: [['a'], ['b']], time: TIME, stack: ['a'] }, new ColumnStore()];
      if (isStored)
        await countRecords({ ...matching, spec: {} }, new Tally({ ...wanted, facets: [] }, store), { sizes });
      if (isStored) await countRecords({ ...matching, spec: {} }, new Tally(wanted, store), { sizes });
      const tally = new Tally(wanted, store);
      const view = await openTable(engine, document, document.root, matching.spec, { sizes, tally });
      await countRecords(matching, tally, { sizes });

      const program = tableProgram({ ...matching, trail: [] }, matching.spec, { truncated: true, blocked: [] });
      const { stdout, stderr } = await runRealJq([...definitionsFor(matching.spec), program].join(' '), text);
      expect(stderr).toBe('');
      const found = JSON.parse(stdout);
      const rows = await view.rows(0, 99, []);
      expect(rows.map(({ record }) => JSON.parse(items[record.index]))).toEqual(found);

      const { matchCount, facets, times } = tally.counts;
      expect(matchCount).toBe(found.length);
      for (const [at, key] of ['a', 'b'].entries()) {
        const expected = frequencies(found.map((one) => scalarAt(one, key)));
        if (facets[at]) expect(byValue(facets[at].values)).toEqual(expected);
        else expect(sizes.facetValues).toBeLessThanOrEqual(items.length);
        expect(byValue(await commonValues(matching, [key], 99, { sizes }))).toEqual(expected);
      }

      const common = facets[0]?.values.map(({ json }) => json) ?? [];
      const series = tally.columns[1].values.length > sizes.timeSeries ? common.slice(0, MOST_SERIES) : common;
      const seriesOf = (one) => {
        const json = JSON.stringify(scalarAt(one, 'a')) ?? OTHERS;
        return series.includes(json) ? json : OTHERS;
      };
      const timed = found.filter((one) => one?.t && one.t !== 'never');
      const counted = [...times.series].flatMap(([name, spans]) =>
        [...spans].map(([span, n]) => [`${name} ${span}`, n]),
      );
      expect(new Map(counted)).toEqual(
        frequencies(timed.map((one) => `${seriesOf(one)} ${Math.floor(new Date(one.t) / times.width)}`)),
      );
      for (const { size } of times.series.values()) expect(size).toBeLessThanOrEqual(sizes.timeSpans);
      await view.close();
      await store.close();
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 150 });
});

test.each([
  ['a stored field', 'odd', ['countChunk']],
  ['any other', 'also', ['countChunk', 'writeBatch']],
])('a filter on %s is counted as its rows are found, and later records are added to both', async (_, key, tasks) => {
  const lines = Array.from({ length: 300 }, (_, n) => JSON.stringify({ odd: n % 2, also: n % 2, third: n % 3 }));
  const whole = await openText(engine, lines.join('\n'), 1);
  let childCount = 200;
  const document = new Proxy(whole, {
    get: (target, name) =>
      name === 'refresh' ? (node) => ({ ...node, childCount }) : (target[name]?.bind?.(target) ?? target[name]),
  });
  const sizes = { ...DEFAULT_SIZES, batchBytes: 500, earlyRows: 10, memoryBytes: 64, chunkRecords: 64 };
  const [wanted, store] = [{ facets: [['third'], ['odd']] }, new ColumnStore()];
  await countRecords({ engine, document, node: whole.root, spec: {} }, new Tally(wanted, store), { sizes });

  const called = new Set();
  const watched = { ...engine, call: (task, ...rest) => called.add(task) && engine.call(task, ...rest) };
  const tally = new Tally(wanted, store);
  const spec = { filters: [{ path: [key], test: '==', json: '1.0' }] };
  const view = await openTable(watched, document, whole.root, spec, { sizes, tally });
  expect([view.rowCount, tally.counts.matchCount]).toEqual([100, 100]);
  expect([...called].sort()).toEqual(tasks);

  childCount = 300;
  expect(await view.extend()).toBe(true);
  await countRecords({ engine, document, node: whole.root, spec }, tally, { sizes });
  expect((await view.rows(98, 4, [])).map(({ record }) => record.index)).toEqual([197, 199, 201, 203]);
  expect([view.rowCount, ...tally.counts.facets[0].values.map(({ count }) => count)]).toEqual([150, 50, 50, 50]);
  await Promise.all([view.close(), store.close()]);
});

test('a header is not counted, and the keys of an object can be', async () => {
  const counted = async (text, spec, path) => {
    const document = await openText(engine, text);
    const tally = new Tally({ facets: [path] }, new ColumnStore());
    await countRecords({ engine, document, node: document.root, spec }, tally);
    return tally.counts.facets[0].values;
  };
  expect(await counted('[["city"],["a"],["a"]]', { header: ['city'] }, [0])).toEqual([{ json: '"a"', count: 2 }]);
  expect(await counted('[["city"]]', { header: ['city'] }, [0])).toEqual([]);
  expect(await counted('{"k":1}', {}, KEY)).toEqual([{ json: '"k"', count: 1 }]);
});

test('a field whose many values would slow the first count is left out, until the timeline is stacked by it', async () => {
  const document = await openText(engine, JSON.stringify(Array.from({ length: 900 }, (_, n) => [n % 30, n % 2])), 1);
  const sizes = { ...DEFAULT_SIZES, batchBytes: 700, facetValues: 100, facetListings: 50 };
  const store = new ColumnStore();
  async function distinct(stack) {
    const tally = new Tally({ facets: [[0], [1]], stack }, store);
    await countRecords({ engine, document, node: document.root, spec: {} }, tally, { sizes });
    return tally.counts.facets.map((facet) => facet?.distinct);
  }
  expect(await distinct()).toEqual([undefined, 2]);
  expect(await distinct([0])).toEqual([30, 2]);
});
