import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_SIZES } from './job.ts';
import { diff, TINY } from './testing/comparing.ts';
import { countLinks, linkEqual } from './worker/align/link-equal.ts';

const range = (from, count) => Array.from({ length: count }, (_, at) => from + at);
const person = (id, seen = 'monday') => ({ id, name: `person ${id}`, mail: `p${id}@example.com`, team: id % 3, seen });
const people = (from, count, seen) => range(from, count).map((id) => person(id, seen));

function longestCommon(a, b) {
  let row = new Array(b.length + 1).fill(0);
  for (const item of a) {
    const next = [0];
    for (const [at, other] of b.entries()) next.push(item === other ? row[at] + 1 : Math.max(row[at + 1], next[at]));
    row = next;
  }
  return row.at(-1);
}

test('short lists are linked as fully as any could be, and long ones rightly', () => {
  const list = (minLength, maxLength) => fc.array(fc.nat(4), { minLength, maxLength, size: 'max' });
  const lists = fc.oneof(fc.tuple(list(0, 128), list(0, 128)), fc.tuple(list(700, 900), list(700, 900)));
  const property = fc.property(fc.noShrink(lists), ([a, b]) => {
    const links = linkEqual(Int32Array.from(a), Int32Array.from(b), 5);
    const pairs = [...links.entries()].filter(([, y]) => y >= 0);
    expect(pairs.every(([x, y], at) => a[x] === b[y] && (at === 0 || pairs[at - 1][1] < y))).toBe(true);
    const share = a.length + b.length <= 256 ? 1 : 0.8;
    expect(countLinks(links)).toBeGreaterThanOrEqual(Math.floor(share * longestCommon(a, b)));
  });
  fc.assert(property, { seed: 1986, numRuns: 100 });
});

describe.each([
  ['in one window', {}],
  ['over many windows', { ...TINY, sizes: { ...DEFAULT_SIZES, batchBytes: 4000, windowItems: 200, sampleItems: 100 } }],
])('%s', (_, options) => {
  const counts = async (old, now) => {
    const { added, removed, changed } = (await diff(old, now, options)).summary.records;
    return [added, removed, changed];
  };
  const old = people(0, 2000);

  test('a record that is inserted at the top is one change', async () => {
    expect((await diff(old, [person(-1), ...old], options)).changes()).toEqual([
      { op: 'add', path: [0], new: person(-1) },
    ]);
  });

  test('blocks that are larger than a window are added and removed as they are', async () => {
    const now = [
      ...people(5000, 700),
      ...old.slice(0, 300),
      ...old.slice(1100, 1700),
      ...people(7000, 450),
      ...old.slice(1700),
    ];
    expect(await counts(old, now)).toEqual([1150, 800, 0]);
    expect(await counts(now, old)).toEqual([800, 1150, 0]);
  });

  test('a record that has moved far is removed and added', async () => {
    expect(await counts(old, [old[1999], ...old.slice(0, 1999)])).toEqual([1, 1, 0]);
  });

  test('items that are all alike keep in step', async () => {
    const zeros = new Array(2000).fill(0);
    expect(await counts(zeros, [1, ...zeros])).toEqual([1, 0, 0]);
    const digits = range(0, 2000).map((at) => (at * at + (at >> 3)) % 7);
    expect(await counts(digits, [...digits.slice(0, 500), ...digits.slice(520)])).toEqual([0, 20, 0]);
  });

  test('a record that changed beside one that came is told from it', async () => {
    const now = old.toSpliced(900, 1, person(9000), person(900, 'friday'), person(9001));
    expect((await diff(old, now, options)).changes().map(({ op, path }) => [op, ...path])).toEqual([
      ['add', 900],
      ['replace', 901, 'seen'],
      ['add', 902],
    ]);
  });

  test('records that have all changed still find their partners', async () => {
    const now = [...people(5000, 3, 'friday'), ...people(0, 2000, 'friday').toSpliced(1200, 2)];
    const { summary } = await diff(old, now, options);
    expect(summary.records).toEqual({ added: 3, removed: 2, changed: 1998, same: 0 });
    expect(summary.fields).toEqual([{ field: '.seen', count: 1998 }]);
  });
});

test('records that are too large to load are aligned too, however each side is laid out', async () => {
  const large = (id) => ({ id, members: people(10 * id, 3) });
  const now = JSON.stringify([large(90), ...range(0, 6).map(large)].with(4, { ...large(3), id: 'three' }), null, 8);
  const { changes, summary } = await diff(range(0, 6).map(large), now, {
    ...TINY,
    sizes: { ...TINY.sizes, hashBytes: 400 },
  });
  expect(changes()).toEqual([
    { op: 'add', path: [0], new: large(90) },
    { op: 'replace', path: [4, 'id'], old: 3, new: 'three' },
  ]);
  expect(summary.records).toEqual({ added: 1, removed: 0, changed: 1, same: 5 });
});
