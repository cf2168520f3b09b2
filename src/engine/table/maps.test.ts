// The table and the profile must both tell a map from a record.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { toJsonSchema } from '../profile/json-schema.ts';
import { profileDocument } from '../profile/profile-document.ts';
import { DEFAULT_SIZES } from '../query/plan/job.ts';
import { openText } from '../query/testing/compare-with-jq.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { findColumns } from './find-columns.ts';

const engine = createInlineEngine();

const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const keyed = (keys, make = () => 1) => Object.fromEntries(keys.map((key, at) => [key, make(at)]));
const hash = (seed) => createHash('sha1').update(`${seed}`).digest('hex');
const uuid = (seed) => hash(seed).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
const word = (seed) =>
  hash(seed)
    .replace(/\d/g, (digit) => 'ghijklmnop'[digit])
    .slice(0, 7);
const day = (number) => new Date(number * 864e5).toISOString().slice(0, 10);

async function read(records, tuning) {
  const document = await openText(engine, JSON.stringify(records), 1024);
  const { columns } = await findColumns(engine, document, document.root);
  const profile = await profileDocument(engine, document, { tuning });
  return { profile, columns: columns.map(({ name }) => name), fields: profile.fields.map(({ name }) => name) };
}

test.each([
  ['a few UUIDs', 2, (row) => [uuid(row), uuid(row + 9)]],
  ['hashes, in the only record', 1, () => times(3, hash)],
  ['numbers', 3, (row) => [row * 7, row * 7 + 1]],
  ['dates that overlap', 60, (row) => times(7, (at) => day(row + at))],
  ['paths', 40, (row) => times(3, (at) => `src/${word(row % 20)}/${word(at)}.ts`)],
  ['package names', 300, (row) => ['react', ...times(5, (at) => word((row * (at + 1)) % 200))]],
  ['package names, in the only record', 1, () => times(30, (at) => (at % 3 ? word(at) : `@scope/${word(at)}`))],
  ['names that never come again', 3000, (row) => times(10, (at) => word(row * 10 + at))],
])('an object keyed by %s is one column and one field', async (_, count, keysOf) => {
  const records = times(count, (row) => ({ id: row, in: { map: keyed(keysOf(row), (n) => ({ n })) }, last: true }));
  const { columns, fields, profile } = await read(records, { pieceBytes: 100_000 });
  expect(columns).toEqual(['id', 'in.map.*', 'last']);
  expect(fields).toEqual(['.', '.id', '.in', '.in.map', '.in.map.*', '.in.map.*.n', '.last']);
  expect(profile.truncated).toBe(false);
  expect(profile.fields[5]).toMatchObject({
    count: records.flatMap((record) => Object.keys(record.in.map)).length,
    missing: 0,
  });
});

test.each([
  ['thousands of columns', 5, () => times(3000, (at) => `f${at}`)],
  ['years that all have', 20, () => times(60, (at) => 1960 + at)],
  ['a few optional fields', 50, (row) => times(2, (at) => word((row + at) % 12))],
  ['fields that most lack altogether', 400, (row) => (row % 100 ? [] : times(80, word))],
])('an object with %s stays columns', async (_, count, keysOf) => {
  const keys = new Set(times(count, keysOf).flat());
  for (const wrap of [(object) => object, (object) => ({ nested: object })]) {
    const { columns, fields } = await read(times(count, (row) => wrap(keyed(keysOf(row)))));
    expect(columns).toHaveLength(keys.size);
    expect(fields.join()).not.toContain('*');
  }
});

test('a map is found though its first members have more fields than there is room for', async () => {
  const member = () => keyed(times(400, (at) => word(-at)));
  const { columns, fields } = await read([{ map: keyed(times(60, word), member), last: 1 }], { pieceBytes: 100_000 });
  expect(columns).toEqual(['map.*', 'last']);
  expect(fields).toHaveLength(404);
});

test('maps that show themselves one after another do not each cost a pass', async () => {
  const records = times(40, (row) => ({ all: 1, [word(row)]: keyed(times(1100, (at) => 1e6 + at)) }));
  const document = await openText(engine, JSON.stringify(records), 1024);
  let bytes = 0;
  const call = (name, request, options) => {
    const { start = 0, end = 0 } = request.batch ?? request.piece?.batch ?? {};
    bytes += end - start;
    return engine.call(name, request, options);
  };
  const counting = { size: 1, call };
  const { columns } = await findColumns(counting, document, document.root, {
    sizes: { ...DEFAULT_SIZES, batchBytes: 15_000 },
  });
  expect(columns.filter(({ name }) => name.endsWith('.*'))).toHaveLength(40);
  expect(bytes / document.root.end).toBeLessThan(1.5);

  bytes = 0;
  const { fields } = await profileDocument(counting, document, { tuning: { pieceBytes: 15_000 } });
  expect(fields.filter(({ anyKey }) => anyKey).map(({ count }) => count)).toEqual(times(40, () => 1100));
  expect(bytes / document.root.end).toBeLessThan(5);
});

test('sparse records keep their columns, unless they are nothing but ids', async () => {
  const sparse = times(3000, (row) => keyed(times(3, (at) => word((row + at) % 500))));
  expect((await read(sparse)).columns).toHaveLength(500);
  expect(await read(times(50, (row) => ({ [uuid(row)]: 1 })))).toMatchObject({ columns: ['*'], fields: ['.', '.*'] });
});

test.each([40, 2 ** 20])('the schema has maps in arrays and in maps, with pieces of %i bytes', async (pieceBytes) => {
  const byDay = (from) =>
    keyed(
      times(2, (at) => day(from + at)),
      (at) => at + 0.5,
    );
  const records = times(3, (row) => ({
    '*': 1,
    list: [
      keyed(
        times(2, (at) => uuid(2 * row + at)),
        (at) => byDay(9 * row + 3 * at),
      ),
    ],
  }));
  const { profile, fields } = await read(records, { pieceBytes });
  expect(fields).toEqual(['.', '.["*"]', '.list', '.list[]', '.list[].*', '.list[].*.*']);
  expect(toJsonSchema(profile).items.properties).toEqual({
    '*': { type: 'integer' },
    list: {
      type: 'array',
      items: { type: 'object', additionalProperties: { type: 'object', additionalProperties: { type: 'number' } } },
    },
  });
});
