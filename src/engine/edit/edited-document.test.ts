import { text as textOf } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { pathOf } from '../document/node.ts';
import { openDocument } from '../input/open-document.ts';
import { runQuery } from '../query/run-query.ts';
import { searchDocument } from '../search/search-document.ts';
import { PAGE_PIECES } from '../source/source.ts';
import { computedSource } from '../testing/memory-source.ts';
import { INLINE_BYTES } from './added-text.ts';
import { changeOf } from './change.ts';
import { EditedDocument } from './edited-document.ts';
import { followNode, isUntouched } from './follow-node.ts';
import { carryOut } from './plan.ts';
import { planRevert } from './plan-revert.ts';
import { edit, engine, openText, textIn } from './testing/edit-text.ts';

const set = (json: string) => ({ kind: 'set', json });
const insert = (where: string, json: string, key?: string) => ({ kind: 'insert', where, json, key });
const REMOVE = { kind: 'remove' };

async function after(text: string, ...edits) {
  let document = await openText(text);
  for (const [path, operation] of edits) document = await edit(document, path, operation);
  return document;
}

// biome-ignore format: one case a line
test.each([
  ['numbers and escapes keep their spelling', '{"a": 1.0, "b": "\\u00e9", "c": 1}', ['c'], set('12345678901234567890.10'), '{"a": 1.0, "b": "\\u00e9", "c": 12345678901234567890.10}'],
  ['a container changes only where its text does', '{ "a" : [1,  2], /* x */ "b":3 }', [], set('{"a":[1,9],"b":4}'), '{ "a" : [1,  9], /* x */ "b":4 }'],
  ['a key keeps the space before its colon', '{"a" : 1}', ['a'], { kind: 'rename', key: 'x"y' }, '{"x\\"y" : 1}'],
  ['one record a line stays so', '[\n  {"a": 1},\n  {"a": 2}\n]', [1], insert('after', '{\n"a":[3,4]}'), '[\n  {"a": 1},\n  {"a": 2},\n  {"a": [3, 4]}\n]'],
  ['so do the members of a map', '{\n\t"a": {"x": 1}\n}', ['a'], insert('after', '{"x":[2]}', 'b'), '{\n\t"a": {"x": 1},\n\t"b": {"x": [2]}\n}'],
  ['a comment stays on its line', '{\n  "a": 1 // one\n}', ['a'], insert('after', '2', 'b'), '{\n  "a": 1, // one\n  "b": 2\n}'],
  ['the last member takes only a comma', '{\n  "a": 1, // voilà\n  "b": 2,\n}', ['b'], REMOVE, '{\n  "a": 1 // voilà\n}'],
  ['a wrapper stays', 'load([1, 2]);', [0], REMOVE, 'load([2]);'],
  ['a byte-order mark stays', '\ufeff{"a":1}\r\n{"a":2}', [1], insert('after', '3'), '\ufeff{"a":1}\r\n{"a":2}\r\n3'],
  ['a cut-off end stays', '[{"a":1},{"a":2},{"a', [0], REMOVE, '[{"a":2},{"a'],
  ['a cut-off line stays', '{"a":1}\n{"a":2}\n{"a', [1, 'a'], set('20'), '{"a":1}\n{"a":20}\n{"a'],
  ['the escapes beside a match stay', '["\\u00e9 ab\\/", {"ab": 1}]', [], { kind: 'replace-all', query: { text: 'ab' }, replacement: '$&"' }, '["\\u00e9 $&\\"\\/", {"$&\\"": 1}]'],
  ['groups are put in', '["2024-05", 120, true]', [], { kind: 'replace-all', query: { text: '^(?<a>\\d)(\\d)', regex: true }, replacement: '$2$<a>' }, '["0224-05", 210, true]'],
])('%s', async (_, text, path, operation, expected) => {
  expect(await textIn((await after(text, [path, operation])).written)).toBe(expected);
});

// biome-ignore format: one case a line
test.each([
  ['[1]', [0], set('{"a": tru}'), 'Expected a value, but found “tru”.', 6],
  ['[1]', [0], set('"é😀" 2'), 'Expected the end after the first value', 6],
  ['[1]', [0], set('1, 2'), 'but found “,”', 1],
  ['[1]', [0], set('[1'), 'no closing “]”', 2],
  ['[1]', [0], set(' '), 'Write a value', 1],
  ['[1]', [0], set('NaN'), 'Put text in double quotes', 0],
  ['[1]', [0], set(`${'['.repeat(2000)}${']'.repeat(2000)}`), 'Nesting is deeper', undefined],
  ['{"a":1,"b":2}', ['a'], { kind: 'rename', key: 'b' }, 'has that key already', undefined],
  ['1"a"2', [1], REMOVE, 'would join two records', undefined],
  ['[\n{"a":1},\n{"a" 2},\n{"a":3}\n]', [0], REMOVE, 'damage beside this', undefined],
  ['[1,{"cut', [0], REMOVE, 'damage beside this', undefined],
  ['{"a":1,"list":[1,2,"cut', ['list'], REMOVE, 'cut off inside this value', undefined],
  ['[15, "5"]', [], { kind: 'replace-all', query: { text: '5' }, replacement: 'x' }, '15 would become 1x', undefined],
])('in %s, an edit that would do harm is refused', async (text, path, operation, message, at) => {
  await expect(after(text, [path, operation])).rejects.toMatchObject({ message: expect.stringContaining(message), at });
});

test('a change is reverted under later ones, unless they build on it', async () => {
  const document = await after(
    '[{"a":1},{"a":2},{"a":3},{"a":4}]',
    [[1], REMOVE],
    [[2, 'a'], set('40')],
    [[0], insert('before', '{"b":0}')],
    [[0, 'b'], set('5')],
  );
  const reverted = async (position) => textIn((await carryOut(document, await planRevert(document, position))).written);
  expect(await reverted(0)).toBe('[{"b":5},{"a":1},{"a":2},{"a":3},{"a":40}]');
  expect(await reverted(1)).toBe('[{"b":5},{"a":1},{"a":3},{"a":4}]');
  await expect(reverted(2)).rejects.toThrow('done later builds on this change');
});

test('a node is found again by its bytes, and a deleted one is not taken for its neighbour', async () => {
  const text = '{"list": [10, 20, 30], "x": {"y": 1}}';
  const first = await openText(text);
  async function pathAfter(path, target, operation) {
    const next = await edit(first, target, operation);
    const { trail, isFound } = await followNode(first, next, await first.trailOf(path));
    return isFound && pathOf(trail);
  }
  expect(await pathAfter(['list', 1], ['list', 0], REMOVE)).toEqual(['list', 0]);
  expect(await pathAfter(['list', 1], ['list', 1], REMOVE)).toBe(false);
  expect(await pathAfter(['list', 2], ['list', 2], REMOVE)).toBe(false);
  expect(await pathAfter(['list', 1], ['list', 1], set('{"new": 1}'))).toEqual(['list', 1]);
  expect(await pathAfter(['list', 0], ['list', 0], { kind: 'move', to: 2 })).toEqual(['list', 2]);
  expect(await pathAfter(['x', 'y'], ['x'], { kind: 'rename', key: 'z' })).toEqual(['z', 'y']);
  expect(await pathAfter(['x', 'y'], ['x'], set('7'))).toBe(false);

  const next = await edit(first, ['list', 0], { kind: 'move', to: 2 });
  const [list, x] = await first.children(first.root, 0, 2);
  expect([isUntouched(first, next, list), isUntouched(first, next, x)]).toEqual([false, true]);
  const [moved] = await next.trailOf(['list']);
  expect([moved, ...(await next.children(moved, 0, 3))].map((row) => next.markOf(row))).toEqual([
    'inside',
    undefined,
    undefined,
    'moved',
  ]);
});

test('an edit past 4 GiB reads a few strides, and every later record is where it should be', async () => {
  const line = Buffer.from(`${'{"n":1}'.padEnd(1023)}\n`);
  const block = Buffer.concat(Array(2 ** 12).fill(line));
  let read = 0;
  const repeat = (offset, target) => {
    read += target.length;
    for (let at = 0; at < target.length; ) at += block.copy(target, at, (offset + at) % block.length);
  };
  const count = 2 ** 22 + 2 ** 12;
  const original = await openDocument(engine, computedSource(count * line.length, repeat));
  read = 0;
  let document = await edit(EditedDocument.of(engine, original), [count - 100, 'n'], set('"far"'));
  document = await edit(document, [5], REMOVE);
  expect(read).toBeLessThan(2 ** 22);
  expect(document.root.childCount).toBe(count - 1);
  const rows = await document.children(document.root, count - 102, 3);
  expect(rows.map(({ preview }) => preview.includes('far'))).toEqual([false, true, false]);
});

test('edits in more places than a call can carry are seen by queries and searches', async () => {
  const records = Array.from({ length: 40_000 }, (_, id) => ({ id, odd: id % 2, note: `old ${id}` }));
  const document = await after(
    JSON.stringify({ records }, null, 1),
    [['records'], { kind: 'remove-matching', spec: { filters: [{ path: ['odd'], test: '==', json: '1' }] } }],
    [[], { kind: 'replace-all', query: { text: 'old' }, replacement: 'newer' }],
  );
  const left = records.filter(({ odd }) => !odd).map((record) => ({ ...record, note: `newer ${record.id}` }));
  expect(document.table.count).toBeGreaterThan(Math.max(PAGE_PIECES, INLINE_BYTES / 16));
  expect(document.source.added.size).toBeGreaterThan(INLINE_BYTES);
  expect((await textIn(document.written)) === JSON.stringify({ records: left }, null, 1)).toBe(true);
  expect(await textOf(runQuery(engine, document, '[.records[].id] | add'))).toBe(`${19_999 * 20_000}\n`);
  expect((await searchDocument(engine, document, { text: 'newer' })).count).toBe(left.length);
});

test('a long series of edits is laid over the original at once', async () => {
  const count = 20_000;
  const first = await openText('0\n'.repeat(count));
  const changes = Array.from({ length: count }, (_, at) => {
    const start = 2 * ((at * 7919) % count);
    return changeOf({ table: first.table, nextAddress: first.nextAddress + at }, [
      { start, end: start + 1, content: ['1'] },
    ]);
  });
  expect((await textIn((await first.after(changes)).written)) === '1\n'.repeat(count)).toBe(true);
});

test('records stay with their files', async () => {
  const source = (text) =>
    computedSource(text.length, (offset, target) =>
      target.set(Buffer.from(text).subarray(offset, offset + target.length)),
    );
  const parts = ['a', 'b'].map((name) => ({ name, source: source('{"n":1}\n{"n":2}\n{"n":3}\n') }));
  const original = await openDocument(engine, async () => ({ parts, packedBytes: 48 }));
  const document = await edit(await edit(EditedDocument.of(engine, original), [3], REMOVE), [0], REMOVE);
  expect(document.parts).toEqual([
    { name: 'a', from: 0, to: 2 },
    { name: 'b', from: 2, to: 4 },
  ]);
  await original.close();
});
