import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../document/limits.ts';
import { DEFAULT_SIZES } from '../query/plan/job.ts';
import { records, sizes } from '../query/testing/arbitraries.ts';
import { openText } from '../query/testing/compare-with-jq.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { findColumns } from './find-columns.ts';

const engine = createInlineEngine();

async function columnsOf(json, { stride, ...options } = {}) {
  const document = await openText(engine, json, stride);
  return findColumns(engine, document, document.root, options);
}

test('columns are the union of all fields in file order, with nested ones beside their siblings', async () => {
  const { columns, blocked, truncated } = await columnsOf(
    '[{"z":1,"20":2,"p":{"q":null}}, {"p.q":"x","p":{"r":[1],"q":true},"":{}}, {"\\u007a":"again","p":null,"3":0}]',
  );
  expect(columns).toEqual([
    { name: 'z', path: ['z'], kinds: ['number', 'string'] },
    { name: '20', path: ['20'], kinds: ['number'] },
    { name: 'p.q', path: ['p', 'q'], kinds: ['null', 'boolean'] },
    { name: 'p.r', path: ['p', 'r'], kinds: ['array'] },
    { name: '"p.q"', path: ['p.q'], kinds: ['string'] },
    { name: '""', path: [''], kinds: ['object'] },
    { name: '3', path: ['3'], kinds: ['number'] },
  ]);
  expect(blocked).not.toContainEqual(['p']);
  expect(truncated).toBe(false);
});

test('a field that is an object in some records only keeps a column, as does a record that is no object', async () => {
  const { columns, blocked } = await columnsOf('{"a":{"b":1}}\n{"a":"flat"}\n7');
  expect(columns.map(({ name }) => name)).toEqual(['.', 'a', 'a.b']);
  expect(blocked).toEqual([[], ['a'], ['a', 'b']]);
});

test('a field that only the last of many records has is found', async () => {
  const seen = [];
  const { columns } = await columnsOf(`[${'{"a":1},'.repeat(600_000)}{"rare":1}]`, {
    onColumns: (soFar) => seen.push(soFar.columns.length),
  });
  expect(columns.map(({ name }) => name)).toEqual(['a', 'rare']);
  expect(seen[0]).toBe(1);
});

test('the limit on columns is told only when it is passed', async () => {
  const wide = (count) => `[{${Array.from({ length: count }, (_, key) => `"k${key}":0`)}}]`;
  const [full, over] = [await columnsOf(wide(LIMITS.columns)), await columnsOf(wide(LIMITS.columns + 5))];
  expect([full.truncated, over.truncated]).toEqual([false, true]);
  expect(over.columns).toEqual(full.columns);
  expect(full.columns).toHaveLength(LIMITS.columns);
});

test('how the records are cut into batches changes nothing', async () => {
  const comparable = ({ columns }) => columns.map(({ path, kinds }) => [path, kinds.toSorted()]);
  const property = fc.asyncProperty(records, sizes, async (items, sizes) => {
    const json = `[${items}]`;
    expect(comparable(await columnsOf(json, { sizes, stride: 1 }))).toEqual(comparable(await columnsOf(json)));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

const namesOf = async (...args) => (await columnsOf(...args)).columns.map(({ name }) => name);
/** Every record is then too large to load. */
const TINY = { stride: 1, sizes: { ...DEFAULT_SIZES, batchBytes: 1, recordBytes: 4 } };

test.each([
  ['{"a":{"n":1},"b":{"key":2,"_key":3}}', ['__key', 'n', 'key', '_key']],
  ['{"a":1,"b":[2]}', ['key', '.']],
  ['[[1,{"a":2}],[3,null,[4]],[]]', ['0', '1.a', '2']],
  ['{"0":1}\n[2]\n3', ['.', '"0"', '0']],
])('the columns of %s are %j', async (json, names) => {
  expect(await namesOf(json)).toEqual(names);
  expect(await namesOf(json, TINY)).toEqual(names);
});

test('a column has its name as the file spells it', async () => {
  const json = String.raw`[{"\u4f60":{"a.\u00e9":1},"b":2}]`;
  for (const options of [{}, TINY]) {
    expect((await columnsOf(json, options)).columns.map(({ name, written }) => [name, written])).toEqual([
      ['你."a.é"', String.raw`\u4f60."a.\u00e9"`],
      ['b', undefined],
    ]);
  }
});

test.each([
  ['in batches', { sizes: { ...DEFAULT_SIZES, batchBytes: 100_000 } }],
  ['too large to load', { sizes: { ...DEFAULT_SIZES, batchBytes: 100_000, recordBytes: 100_000 } }],
])('maps that pass the limit one after another crowd out no field, with records %s', async (_, options) => {
  const map = (from) => `{${Array.from({ length: 11_000 }, (_, at) => `"${from + at}":{"n":1}`)}}`;
  const json = String.raw`[{"a":{"\u00e9":${map(0)}},"b":1},{"a":{"é":${map(1e5)}},"late":${map(2e5)},"c":1}]`;
  const { columns, truncated } = await columnsOf(json, options);
  expect([columns.map(({ name }) => name), truncated]).toEqual([['a.é.*', 'b', 'late.*', 'c'], false]);
  expect(columns[0].path).toEqual(['a', 'é']);
});
