import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDocument } from '../input/open-document.ts';
import { documentBytes, tuning } from '../testing/arbitraries.ts';
import { referenceRoot } from '../testing/compare-with-reference.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { readReference } from '../testing/reference.ts';
import { profileDocument } from './profile-document.ts';

const engine = createInlineEngine();
const open = (text, options) => openDocument(engine, memorySource(text), options);
const profileOf = async (text, options, openOptions) => profileDocument(engine, await open(text, openOptions), options);
const fieldsOf = async (...args) =>
  Object.fromEntries((await profileOf(...args)).fields.map((field) => [field.name, field]));
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const FINE = { tuning: { stride: 64, firstRangeBytes: 2 ** 20, rangeBytes: 2 ** 20, cutWindow: 100 } };

/** Each field with all its nodes, found by visiting them. */
function referenceFields(nodes, holders = nodes.length, key = null, parents = []) {
  const members = nodes.flatMap((node) => (node.kind === 'stream' ? [] : node.children));
  const keys = [...new Set(members.map((member) => member.key ?? null))];
  const present = parents.filter(({ children }) => children.some((child) => child.key === key)).length;
  const inner = keys.flatMap((childKey) => {
    const children = members.filter((member) => (member.key ?? null) === childKey);
    return referenceFields(children, childKey === null ? children.length : holders, childKey, nodes);
  });
  const isRepeated = key !== null && nodes.length > present;
  return [{ key, nodes, isRepeated, missing: key === null ? 0 : Math.max(0, holders - present) }, ...inner];
}

function expectSpread(spread, values) {
  if (values.length === 0) return expect(spread).toBeUndefined();
  expect([Number(spread.min) + 0, Number(spread.max) + 0]).toEqual([Math.min(...values) + 0, Math.max(...values) + 0]);
  expect(Math.abs(spread.mean - sum(values) / values.length)).toBeLessThanOrEqual(1e-12 * sum(values.map(Math.abs)));
  expect(spread.histogram.length).toBeLessThanOrEqual(32);
  expect(sum(spread.histogram.map(({ count }) => count))).toBe(values.length);
  // Powers of ten are exact doubles only so far.
  if (values.some((value) => Math.abs(value) > 1e22)) return;
  for (const { from, to, count } of spread.histogram) {
    expect(values.filter((value) => from <= value && value < to).length).toBe(count);
  }
}

function expectField(field, { key, nodes, missing, isRepeated }, bytes, pieceBytes) {
  const ofKind = (kind) => nodes.filter((node) => node.kind === kind);
  const spelling = ({ start, end }) => `${Buffer.from(bytes.subarray(start, end))}`;
  const strings = ofKind('string').map(({ string }) => string);
  const numbers = ofKind('number').map((node) => Number(spelling(node)));
  expect(field).toMatchObject({
    key,
    count: nodes.length,
    bytes: sum(nodes.map((node) => node.end - node.memberStart)),
  });
  expect(field.types).toEqual(Object.fromEntries(nodes.map(({ kind }) => [kind, ofKind(kind).length])));
  // A key that is repeated in an object larger than a piece is counted in each piece.
  if (!isRepeated || pieceBytes > bytes.length) expect(field.missing).toBe(missing);
  expectSpread(field.numbers, numbers);
  expect(field.numbers?.integers ?? 0).toBe(numbers.filter(Number.isInteger).length);
  expectSpread(
    field.strings?.lengths,
    strings.map((string) => [...string].length),
  );
  expectSpread(
    field.arrays?.lengths,
    ofKind('array').map(({ children }) => children.length),
  );
  const [least] = strings.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  if (least !== undefined && !field.strings.min.truncated) expect(JSON.parse(field.strings.min.json)).toBe(least);

  // A string larger than a piece is taken to differ from all others.
  if (ofKind('string').some(({ start, end }) => end - start > pieceBytes)) return;
  const scalars = [...strings, ...numbers, ...ofKind('boolean').map((node) => spelling(node) === 'true')];
  const countOf = (value) => scalars.filter((other) => other === value).length;
  const counts = [...new Set(scalars)].map(countOf).sort((a, b) => b - a);
  expect(field.distinct).toEqual({ count: counts.length, estimated: false });
  expect(field.common.map(({ count }) => count)).toEqual(counts.slice(0, 10));
  for (const { json, count, truncated } of field.common) if (!truncated) expect(countOf(JSON.parse(json))).toBe(count);
}

test('counts what a plain reader counts, however the document is divided', async () => {
  const cases = [documentBytes, tuning, fc.constantFrom(1, 40, 300, 2 ** 20)];
  const property = fc.asyncProperty(...cases, async (bytes, tuning, pieceBytes) => {
    const root = referenceRoot(readReference(bytes).values, bytes.length);
    const records = ['array', 'stream'].includes(root.kind) ? root.children : [root];
    const expected = referenceFields(records);
    const profile = await profileOf(bytes, { tuning: { pieceBytes } }, { tuning });
    expect(profile).toMatchObject({ recordCount: records.length, truncated: false, progress: 1 });
    expect(profile.fields.length).toBe(expected.length);
    for (const [position, field] of profile.fields.entries()) expectField(field, expected[position], bytes, pieceBytes);
  });
  await fc.assert(property, { seed: 5401, numRuns: 200 });
});

test('a histogram is exact at every scale, in whatever order the values come', async () => {
  const decimal = fc.tuple(fc.integer({ min: -400, max: 400 }), fc.constantFrom(-9, -2, -2, -1, 0, 0, 3, 12));
  const spellings = fc.array(
    decimal.map(([digits, exponent]) => `${digits}e${exponent}`),
    { minLength: 1, maxLength: 60 },
  );
  const property = fc.asyncProperty(spellings, async (spellings) => {
    const { fields } = await profileOf(`[${spellings}]`, { tuning: { pieceBytes: 100 } }, FINE);
    expectSpread(fields[0].numbers, spellings.map(Number));
  });
  await fc.assert(property, { seed: 5402, numRuns: 150 });
});

test('names fields as jq would, and keeps long integers apart', async () => {
  const fields = await fieldsOf(`[
    {"a.b": 9007199254740993, "a": {"b": [1, 1.0, NaN]}},
    {"a.b": 9007199254740992, "\\u0061": null},
    {"a.b": 9007199254740994}]`);
  expect(Object.keys(fields)).toEqual(['.', '.["a.b"]', '.a', '.a.b', '.a.b[]']);
  expect(fields['.["a.b"]']).toMatchObject({
    required: true,
    distinct: { count: 3 },
    numbers: { min: '9007199254740992', max: '9007199254740994' },
  });
  expect(fields['.a']).toMatchObject({ missing: 1, required: false, types: { object: 1, null: 1 } });
  expect(fields['.a.b']).toMatchObject({ missing: 2, required: true });
  expect(fields['.a.b[]']).toMatchObject({ numbers: { max: '1' }, common: [{ count: 2 }, { json: 'NaN', count: 1 }] });
});

test('past the limit on values it estimates, says so, and still finds the common ones', async () => {
  const values = Array.from({ length: 60_000 }, (_, index) => (index % 6 ? `id-${index}` : `hot-${index % 4}`));
  const { '.': field } = await fieldsOf(JSON.stringify(values), { tuning: { pieceBytes: 2 ** 16, values: 100 } }, FINE);
  expect(field.distinct.estimated).toBe(true);
  expect(Math.abs(field.distinct.count / 50_002 - 1)).toBeLessThan(0.05);
  expect(field.common.map(({ json }) => json).sort()).toEqual(['"hot-0"', '"hot-2"']);
  for (const { count } of field.common)
    expect(5000 - count).toSatisfy((short) => short >= 0 && short <= field.undercount);
});

test.each([0, 300])('where keys are data from record %i on, it keeps the frequent fields, exactly', async (from) => {
  const records = Array.from({ length: 600 }, (_, index) => ({
    byName: index < from ? {} : { [`name ${index}`]: { deep: true } },
    rank: index % 3,
  }));
  const options = { tuning: { pieceBytes: 2000, fields: 3 } };
  const { fields, truncated, recordCount } = await profileOf(JSON.stringify(records), options, FINE);
  expect({ truncated, recordCount }).toEqual({ truncated: true, recordCount: 600 });
  expect(fields).toMatchObject([
    { name: '.' },
    { name: '.byName', omittedBytes: sum(records.map(({ byName }) => JSON.stringify(byName).length - 2)) },
    { name: '.rank', count: 600, distinct: { count: 3 } },
  ]);
});

test('profiles the values of a large object at a path, with early figures, and can be cancelled', async () => {
  const users = Object.fromEntries(Array.from({ length: 500 }, (_, age) => [`user ${age}`, { age }]));
  const document = await open(JSON.stringify({ users }), FINE);
  const options = { at: await document.trailOf(['users']), tuning: { pieceBytes: 500 } };
  const early = [];
  const profile = await profileDocument(engine, document, { ...options, onProgress: (soFar) => early.push(soFar) });
  expect(profile).toMatchObject({ path: ['users'], recordsOf: 'object', recordCount: 500 });
  expect(profile.fields.map(({ name }) => name)).toEqual(['.', '.age']);
  expect(early[0].progress).toBeLessThan(0.1);
  expect(early[0].fields[1].numbers.max).toBe(`${early[0].recordCount - 1}`);

  const controller = new AbortController();
  const cancelled = { ...options, signal: controller.signal, onProgress: () => controller.abort() };
  await expect(profileDocument(engine, document, cancelled)).rejects.toThrow('aborted');
});

test('takes the deepest document that opens', async () => {
  const { fields, truncated } = await profileOf(`${'['.repeat(2000)}${']'.repeat(2000)}`);
  expect([fields.length, truncated]).toEqual([1000, true]);
});
