import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../document/limits.ts';
import { pathOf } from '../document/node.ts';
import { openDocument } from '../input/open-document.ts';
import { documentBytes, jsonText, tuning } from '../testing/arbitraries.ts';
import { referenceRoot } from '../testing/compare-with-reference.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { readReference } from '../testing/reference.ts';

const engine = createInlineEngine();
const open = (text, options) => openDocument(engine, memorySource(text), options);
const rowsOf = async (text) => {
  const document = await open(text);
  return document.children(document.root, 0, 100);
};

function forAnyDocument(check) {
  const property = fc.asyncProperty(documentBytes, tuning, fc.noBias(fc.nat()), async (bytes, tuning, choice) => {
    const root = referenceRoot(readReference(bytes).values, bytes.length);
    await check({ document: await open(bytes, { tuning }), root, bytes, choice });
  });
  return fc.assert(property, { seed: 6901, numRuns: 200 });
}

test('an offset leads to the innermost node that holds it, and its path leads to the last of that name', () =>
  forAnyDocument(async ({ document, root, bytes, choice }) => {
    const offset = choice % bytes.length;
    const holders = [];
    const holder = (node) => node.children.find((child) => child.memberStart <= offset && offset < child.end);
    for (let node = holder(root); node; node = holder(node)) holders.push(node.start);
    const trail = await document.trailAt(offset);
    expect(trail.map(({ start }) => start)).toEqual(holders);

    const named = [];
    let node = root;
    for (const step of pathOf(trail)) {
      node = node.kind === 'object' ? node.children.findLast(({ key }) => key === `${step}`) : node.children[step];
      if (!node) break;
      named.push(node.start);
    }
    expect((await document.trailOf(pathOf(trail))).map(({ start }) => start)).toEqual(named);
  }));

test('batches hold every child once, whole and in order', () =>
  forAnyDocument(async ({ document, root, choice }) => {
    let next = 0;
    for (const { start, end, firstIndex, count } of document.batches(document.root, choice % 300)) {
      const inside = root.children.filter((child) => start <= child.memberStart && child.end <= end);
      expect(firstIndex).toBe(next);
      expect(inside).toEqual(root.children.slice(firstIndex, firstIndex + count));
      next += count;
    }
    expect(next).toBe(root.children.length);
  }));

test('a string read in parts of any size joins to its value, and no part splits a character', async () => {
  const literal = String.raw`"a\\\"é\u00e9😀\ud83d\ude00\uD83D\uDE00\\u0041\\\\\\\\\\\\\\\\\n\\ud83d€"`;
  const document = await open(literal);
  for (let maxBytes = 1; maxBytes <= document.root.end; maxBytes++) {
    const parts = [];
    for (let truncated = true; truncated; ) {
      const part = await document.string(document.root, { skipBytes: parts.length * maxBytes, maxBytes });
      parts.push(part.text);
      truncated = part.truncated;
    }
    expect(parts.join('')).toBe(JSON.parse(literal));
    expect(parts.every((part) => part.isWellFormed())).toBe(true);
  }
});

test('layouts are those of JSON.stringify', () =>
  fc.assert(
    fc.asyncProperty(jsonText, async (text) => {
      const value = JSON.parse(text);
      const document = await open(JSON.stringify(value, null, '\t'));
      expect((await document.text(document.root, { layout: 'compact' })).text).toBe(JSON.stringify(value));
      expect((await document.text(document.root, { layout: 'pretty' })).text).toBe(JSON.stringify(value, null, 2));
    }),
    { seed: 2, numRuns: 100 },
  ));

test('a stream is laid out one value to a line', async () => {
  const document = await open('1 22{"a" :1}"x""y"\n\ntrue');
  expect((await document.text(document.root, { layout: 'compact' })).text).toBe('1\n22\n{"a":1}\n"x"\n"y"\ntrue');
});

test('numbers, key order and repeated keys are as written', async () => {
  expect(await rowsOf('{"z":5.0,"20":9007199254740993,"\\u007a":3E2}')).toMatchObject([
    { key: 'z', preview: '5.0', repeatedKey: true },
    { key: '20', preview: '9007199254740993' },
    { key: 'z', preview: '3E2', repeatedKey: true },
  ]);
});

test.each([
  ['{ "type":"Feature", "a b":{"x":[1]}, "c":[ ], "d":1.50 }', '{type: "Feature", "a b": {…}, c: [], d: 1.50}'],
  ['[1,[2],{},"]"]', '[1, […], {}, "]"]'],
  ['{}', '{}'],
  [`{"a":"${'x'.repeat(5000)}"}`, `{a: "${'x'.repeat(47)}…"}`],
  [`{"a":[${'1,'.repeat(5000)}1],"b":2}`, '{a: […], …}'],
  [`[${'1,'.repeat(5000)}1]`, `[${'1, '.repeat(67)}…]`],
  [`"${'😀'.repeat(5000)}"`, `"${'😀'.repeat(99)}…`],
])('preview %#', async (text, expected) => {
  expect((await rowsOf(`[${text}]`))[0].preview).toBe(expected);
});

test('long keys, long strings and long white space do not hide a child', async () => {
  const long = 'k'.repeat(300_000);
  const gap = ' '.repeat(300_000);
  const text = `{"${long}":[1,2]${gap},"s":"${long}"${gap},${gap}"n":1}`;
  const rows = await rowsOf(text);
  expect(rows.map(({ key, start, end, childCount }) => [key.length, end - start, childCount])).toEqual([
    [300_000, 5, 2],
    [1, 300_002, 0],
    [1, 1, 0],
  ]);
});

test('a value past the limit is refused, not cut', async () => {
  const document = await open('1');
  await expect(document.text({ start: 0, end: LIMITS.valueBytes + 1 })).rejects.toThrow(/Export it instead/);
});
