import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathOf } from '../document/node.ts';
import { formatPath } from '../document/path-syntax.ts';
import { openDocument } from '../input/open-document.ts';
import { documentBytes, tuning } from '../testing/arbitraries.ts';
import { referenceRoot } from '../testing/compare-with-reference.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { computedSource, memorySource } from '../testing/memory-source.ts';
import { readReference } from '../testing/reference.ts';
import { searchDocument, searchPaths } from './search-document.ts';
import { CONTEXT_CHARACTERS } from './worker/large-string.ts';

const engine = createInlineEngine();
const open = (text, options) => openDocument(engine, memorySource(text), options);

async function pathsIn(document, query, options) {
  let lines = '';
  for await (const chunk of searchPaths(engine, document, query, options)) lines += chunk;
  return lines.split('\n').slice(0, -1);
}
const find = async (text, query, options) => pathsIn(await open(text), query, options);

/** Visits every node, and tests its decoded key and value. */
function referenceMatches(bytes, top, base, { text, regex, ignoreCase, within }) {
  const fold = (value) => (ignoreCase ? value.toUpperCase() : value);
  const holds = (value) =>
    regex ? new RegExp(text, ignoreCase ? 'iu' : 'u').test(value) : fold(value).includes(fold(text));
  const visit = ({ kind, start, end, string, children }, key, path) => {
    const isScalar = !['array', 'object', 'stream'].includes(kind);
    const inKey = within !== 'values' && key !== undefined && holds(key);
    const inValue = within !== 'keys' && isScalar && holds(string ?? `${Buffer.from(bytes.subarray(start, end))}`);
    return [
      ...(inKey || inValue ? [{ offset: start, path }] : []),
      ...children.flatMap((child, index) => visit(child, child.key, [...path, child.key ?? index])),
    ];
  };
  return visit(top, undefined, base);
}

const joined = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3, size: 'xsmall' }).map((parts) => parts.join(''));
const plain = joined(...'aAKey né"\\/\n\0,:[]}012-Eul€É😀', 'key', 'true', 'u00', 'a'.repeat(59));
const expression = joined(
  ...['a', 'Key', 'É', '^', '$', '.', 'a*', 'e?', 'a+', 'a{0,2}', '|', '(1|e)', '(?!a)', '(?:key)?', '[^a]', '[\\]|(]'],
  ...['\\d', '\\.', '\\\\', '\\n', '\\u00e9', '\\x61', '\\p{L}', '"', ',', '😀?'],
);
const query = fc
  .record({
    pattern: fc.oneof(fc.record({ text: plain }), fc.record({ text: expression, regex: fc.constant(true) })),
    ignoreCase: fc.boolean(),
    within: fc.constantFrom(undefined, 'keys', 'values'),
  })
  .map(({ pattern, ...rest }) => ({ ...pattern, ...rest }));

test('finds what a plain reader finds, under any node, however the document is divided', async () => {
  let matchCount = 0;
  const cases = [documentBytes, tuning, fc.constantFrom(1, 9, 40, 300, 2 ** 20), fc.noBias(fc.nat())];
  const queries = fc.array(query, { minLength: 6, maxLength: 6 });
  const property = fc.asyncProperty(...cases, queries, async (bytes, tuning, pieceBytes, choice, queries) => {
    const document = await open(bytes, { tuning });
    const under = choice % 3 ? [] : (await document.trailAt(choice % bytes.length)).slice(0, 1 + (choice % 2));
    const root = referenceRoot(readReference(bytes).values, bytes.length);
    const top = under.reduce((node, { index }) => node.children[index], root);
    for (const query of queries) {
      const expected = referenceMatches(bytes, top, pathOf(under), query);
      const search = await searchDocument(engine, document, query, { under, pieceBytes });
      expect(search.count).toBe(expected.length);
      if (search.count === 0) continue;
      const from = choice % search.count;
      expect(await search.matches(from, 3)).toMatchObject(expected.slice(from, from + 3));
      expect(await pathsIn(document, query, { under, pieceBytes })).toEqual(
        expected.map(({ path }) => formatPath(path)),
      );
      matchCount += search.count;
    }
  });
  await fc.assert(property, { seed: 5101, numRuns: 400 });
  expect(matchCount).toBeGreaterThan(1000);
});

test.each([
  [String.raw`["caf\u00e9", "café", "CAF\u00C9", "cafe"]`, { text: 'café' }, ['.[0]', '.[1]']],
  [
    String.raw`["caf\u00e9", "café", "CAF\u00C9", "cafe"]`,
    { text: 'café', ignoreCase: true },
    ['.[0]', '.[1]', '.[2]'],
  ],
  [String.raw`["\u0041b", "a\/b", "\n", "\\n", "\u00e9"]`, { text: 'ab', ignoreCase: true }, ['.[0]']],
  [String.raw`["\u0041b", "a\/b", "\n", "\\n", "\u00e9"]`, { text: 'n' }, ['.[3]']],
  [String.raw`["\u0041b", "a\/b", "\n", "\\n", "\u00e9"]`, { text: '00' }, []],
  ['["ΟΔΟΣ", "οδος", "@", "`"]', { text: 'οδοσ', ignoreCase: true }, ['.[0]', '.[1]']],
  ['["@", "`"]', { text: '@', ignoreCase: true }, ['.[0]']],
  ['["\u212a", "x"]', { text: 'k', regex: true, ignoreCase: true }, ['.[0]']],
  ['["a-b", "ab"]', { text: String.raw`a\-b`, regex: true }, ['.[0]']],
  ['{"id":"id","b":{"id":[]}}', { text: 'id' }, ['.id', '.b.id']],
  ['[1.50, NaN, -Infinity, null]', { text: 'n', ignoreCase: true }, ['.[1]', '.[2]', '.[3]']],
  ['{"a":1}\n{"a":2}', { text: '2' }, ['.[1].a']],
  ['"alone"', { text: 'one' }, ['.']],
  [Buffer.from('["a?", "é"]').fill(0xff, 3, 4), { text: 'a\ufffd' }, ['.[0]']],
])('in %s, %j finds %j', async (text, query, paths) => {
  expect(await find(text, query)).toEqual(paths);
});

test('refuses an empty text, and says what is wrong with an expression', async () => {
  await expect(find('[]', { text: '' })).rejects.toThrow('Give some text');
  await expect(find('[]', { text: '(a', regex: true })).rejects.toThrow('not a regular expression: unterminated group');
});

test('a string read in parts matches across them, and only its own ends are ends', async () => {
  const pieceBytes = 3 * CONTEXT_CHARACTERS;
  const document = await open(`["a${'x'.repeat(2 * pieceBytes - 5)}needle${'y'.repeat(2 * pieceBytes)}z"]`);
  const count = async (text) => (await searchDocument(engine, document, { text, regex: true }, { pieceBytes })).count;
  for (const text of ['xneedley', '^a', 'z$', 'needle.*']) expect(await count(text), text).toBe(1);
  for (const text of ['^[xy]', '[xy]$', 'y(?![yz])']) expect(await count(text), text).toBe(0);
  const search = await searchDocument(engine, document, { text: 'needle' }, { pieceBytes });
  expect((await search.matches(0, 1))[0].preview).toMatch(/^"…x{24}needley+…"$/);
});

test('gives first matches early, lists more than one reply holds, and can be cancelled', async () => {
  const document = await open(`[${'7,'.repeat(200_000)}7]`);
  const paths = await pathsIn(document, { text: '7' });
  expect(paths.length).toBe(200_001);
  expect(paths.every((path, index) => path === `.[${index}]`)).toBe(true);

  const controller = new AbortController();
  let early: unknown;
  const onProgress = (search) => {
    early = search;
    if (search.count > 0) controller.abort();
  };
  const options = { pieceBytes: 2 ** 17, signal: controller.signal, onProgress };
  await expect(searchDocument(engine, document, { text: '7' }, options)).rejects.toThrow('aborted');
  expect(early.progress).toBeLessThan(0.5);
  expect(await early.matches(early.count - 1, 5)).toMatchObject([{ path: [early.count - 1], preview: '7' }]);
});

test('searches what has been indexed of a document that is still arriving', async () => {
  const bytes = new TextEncoder().encode(`{"items":[${'"ab",'.repeat(100)}`);
  const source = computedSource(bytes.length, (at, target) => target.set(bytes.subarray(at, at + target.length)));
  const tuning = { stride: 20, firstRangeBytes: 100, rangeBytes: 100, cutWindow: 10 };
  const paths = await pathsIn(await openDocument(engine, source, { partial: true, tuning }), { text: 'ab' });
  expect(paths.length).toBeGreaterThan(80);
  expect(paths).toEqual(paths.map((_, index) => `.items[${index}]`));
});
