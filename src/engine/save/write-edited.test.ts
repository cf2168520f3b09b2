import { constants, gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { findDamagedText, planMend } from '../edit/mend.ts';
import { carryOut } from '../edit/plan.ts';
import { tar, xz, zip, zstd } from '../input/testing/pack.ts';
import { describeSaving } from './describe-saving.ts';
import { bytesOf, saved, withEdits } from './testing/saved.ts';
import { writeEdited, writeEditedParts } from './write-edited.ts';

const set = (path, json) => [path, { kind: 'set', json }];
const remove = (...path) => [path, { kind: 'remove' }];
const duplicate = (...path) => [path, { kind: 'duplicate' }];
const move = (path, to) => [path, { kind: 'move', to }];
const add = (path, key, json) => [path, { kind: 'insert', where: 'inside', key, json }];
const rename = (path, key) => [path, { kind: 'rename', key }];

const LOG = 'a | {"n":1}\nb | {"n":2}\n';
const SPLIT = 't1 stdout P {"a":"one\nt2 stdout F two","b":1}\nt3 stdout F {"c":2}\n';

// biome-ignore format: one case a line
test.for([
  ['a deleted JSON5 member leaves the comments', '{\n  a: 1,\n  // about b\n  b: 2,\n}', [remove('a')], '{\n  // about b\n  b: 2,\n}'],
  ['the only item takes its trailing comma along', '{a: [1,], b: 2}', [remove('a', 0)], '{a: [], b: 2}'],
  ['a key is bare only if it can be', '{a: 1, b: 2}', [rename(['a'], 'c'), rename(['b'], 'd e')], '{c: 1, "d e": 2}'],
  ['a tuple of one keeps a comma', "{'a': (1, 2), 'b': (3, 4)}", [remove('a', 0), remove('b', 1)], "{'a': (2,), 'b': (3,)}"],
  ['an emptied tuple has none', "{'a': (1,)}", [remove('a', 0)], "{'a': ()}"],
  ['brackets still match', "{'a': [(1, 2)]}", [set(['a'], '[[1], [2]]')], "{'a': [(1,), [2]]}"],
  ['a repr with no sure sign is Python', "{'a': 1}", [set(['a'], 'true')], "{'a': True}"],
  ['Python has no escaped slash', "{'a': None}", [set(['a'], '"\\/\\ud83d\\ude00\\\\/"')], "{'a': '/😀\\\\/'}"],
  ['a script in parentheses is not Python', '({a: 1, b: 2})', [set([0, 'a'], 'null')], '({a: null, b: 2})'],
  ['an ObjectId stays one', '{"a": ObjectId("01"), "b": 1}', [set(['a', '$oid'], '"02"')], '{"a": ObjectId("02"), "b": 1}'],
  ['or becomes Extended JSON', '{"a": ObjectId("01")}', [add(['a'], 'n', '1')], '{"a": {"$oid":"01", "n": 1}}'],
  ['a long keeps all its digits', '{"a": NumberLong(1)}', [set(['a'], '9007199254740993')], '{"a": NumberLong("9007199254740993")}'],
  ['a fraction is no long', '{"a": NumberLong(1)}', [set(['a'], '1.5')], '{"a": 1.5}'],
  ['a stack trace outlasts its record', 'a | {"n":1}\n  at x\n  at y\nb | {"n":2}\n', [remove(0)], '  at x\n  at y\nb | {"n":2}\n'],
  ['and all records', 'a | {"n":1}\r\n  at x\r\nb | {"n":2}\r\n', [remove(1), remove(0)], '  at x\r\n'],
  ['and moves with the one before it', `${LOG}  at x\nc | {"n":3}\n`, [move([2], 0)], `c | {"n":3}\n${LOG}  at x\n`],
  ['a prefix keeps the space around it', '  a\t{"n":1}\n  b\t{"n":2}\n', [set([1, '@prefix'], '"é"')], '  a\t{"n":1}\n  é\t{"n":2}\n'],
  ['an empty record can be filled', `${LOG}c | {}\n`, [add([2], 'n', '3')], `${LOG}c | {"n":3}\n`],
  ['and a record emptied', LOG, [remove(1, 'n')], 'a | {"n":1}\nb | {}\n'],
  ['or its fields shuffled', 'a | {"n":1,"m":2}\nb | {"n":2}\n', [move([0, 'n'], 2), remove(0, 'm')], LOG],
  ['a record can lose its prefix', `${LOG}c | {"n":3}\n`, [remove(2, '@prefix')], `${LOG}{"n":3}\n`],
  ['a split line stays split', SPLIT, [set([0, 'b'], '5')], SPLIT.replace('"b":1', '"b":5')],
  ['or goes whole', SPLIT, [remove(0)], 't3 stdout F {"c":2}\n'],
  ['a byte-order mark stays first', `\ufeff${LOG}`, [move([0], 1)], '\ufeffb | {"n":2}\na | {"n":1}\n'],
  ['a new value has the colour of the old', '[\x1b[32m"a"\x1b[0m,\x1b[33m1\x1b[0m]', [set([0], '"b"')], '[\x1b[32m"b"\x1b[0m,\x1b[33m1\x1b[0m]'],
  ['a wrapper stays around a dialect', 'export default {a: 1};\n', [set([], '[true]')], 'export default [true];\n'],
])('%s', async ([, file, edits, expected]) => {
  expect(String(await saved(file, edits))).toBe(expected);
});

test('mended damage is written in the dialect', async () => {
  const file = await withEdits("{'a': None}\n{'a': 'cut\n{'a': 3}\n", [], async (document) => {
    const damage = await findDamagedText(document, document.problems[0]);
    const typed = damage.text.replace('"cut', 'false}');
    return bytesOf(await carryOut(document, await planMend(document, damage, typed)));
  });
  expect(String(file)).toBe("{'a': None}\n{'a': False}\n{'a': 3}\n");
});

test.for(['', ',"cut'])('long untouched stretches are named, and not read, in [1,…%s', (ending) => {
  const file = (value) => `[${'1,'.repeat(200)}${value}${',1'.repeat(200)}${ending || ']'}`;
  return withEdits(file(1), [set([200], '234')], async (document) => {
    let named = 0;
    for await (const part of writeEditedParts(document, { chunkBytes: 16 })) named += 'kind' in part ? part.size : 0;
    expect(named).toBeGreaterThan(780);
    expect(String(await bytesOf(document, { chunkBytes: 16 }))).toBe(file(234));
  });
});

test('bytes that the encoding cannot read stay, even beside an edit', async () => {
  const file = (value) => Buffer.from(`[/* \x81*/1, // \x81\n${value},"\x95\x5c\x81"]`, 'latin1');
  expect(await saved(file(2), [set([1], '345')], { encoding: 'shift_jis' })).toEqual(file(345));
  const odd = (value) => Buffer.concat([Buffer.from(`\ufeff["\ud800",${value}]\n`, 'utf16le'), Buffer.of(0x41)]);
  expect(await saved(odd(2), [set([1], '345')])).toEqual(odd(345));
});

describe('what the dialect cannot hold is refused before any byte is given, and can be saved as JSON', () => {
  // biome-ignore format: one case a line
  test.for([
    ['a prefix of two lines', LOG, [set([0, '@prefix'], '"x\\ny"')], /near “.*x\\ny.*” cannot be written in a log/],
    ['a prefix that ends in a space', LOG, [set([0, '@prefix'], '"x "')], /cannot be written in a log/],
    ['a number among the records of a log', LOG, [set([0], '5')], /cannot be written in a log/],
    ['a copy of a split line', SPLIT, [duplicate(0)], /cannot be written in a log/],
    ['a log that is no longer one', `${LOG}c | {"n":3}\n`, [remove(0, '@prefix'), remove(1, '@prefix')], /Too few/],
    ['a prefix that the encoding lacks', Buffer.from(`é ${LOG}`, 'latin1'), [set([1, '@prefix'], '"Ж"')], /Windows-1252 has no “Ж”/],
  ])('%s', ([, file, edits, message]) =>
    withEdits(file, edits, async (document) => {
      const refusal = { name: 'UnwritableEditError', message: expect.stringMatching(message) };
      await expect(writeEdited(document).next()).rejects.toMatchObject(refusal);
      const lines = String(await bytesOf(document, { asPlainJson: true })).trim().split('\n');
      expect(lines.map((line) => JSON.parse(line))).toHaveLength(document.root.childCount);
      expect(describeSaving(document, { asPlainJson: true }).keepsForm).toBe(false);
    }),
  );
});

describe('containers', () => {
  const TEXT = '[1, 2]\n';
  // biome-ignore format: one case a line
  test.for([
    ['a.json.zst', () => zstd(TEXT), 'a.json', /unpacked, as Lode does not write zstd/],
    ['a.xz', () => xz(TEXT), 'a.json', /does not write xz/],
    ['misnamed.json', () => zstd(TEXT), 'misnamed-edited.json', /unpacked/],
    ['a.zip', () => zip({ 'in/b.json.gz': gzipSync(TEXT), 'README.txt': 'Hello.' }), 'b.json', /rest of the zip archive/],
    ['a.tgz', () => gzipSync(tar({ 'b.json': TEXT })), 'b.json', /rest of the tar archive/],
  ])('%s is saved unpacked', ([name, make, newName, note]) =>
    withEdits(make(), [set([0], '7')], async (document) => {
      const saving = describeSaving(document);
      expect([saving.keepsForm, saving.nameFor(name), String(await bytesOf(document))]).toEqual([false, newName, '[7, 2]\n']);
      expect(saving.note).toMatch(note);
    }),
  );

  test('many files become one', () => {
    const check = async (document) => {
      expect(describeSaving(document).nameFor('days/')).toBe('days.json');
      expect(describeSaving(document).keepsForm).toBe(false);
      expect(JSON.parse(await bytesOf(document))).toEqual([1, 7]);
    };
    return withEdits(tar({ '1.json': '[1]', '2.json': '[2, /* two */]' }), [set([1], '7')], check, { member: '*' });
  });

  test('a damaged gzip is not to be replaced', () =>
    withEdits(gzipSync('1\n2\n', { finishFlush: constants.Z_SYNC_FLUSH }), [set([0], '7')], async (document) => {
      const { keepsForm, nameFor } = describeSaving(document);
      expect([keepsForm, nameFor('a.jsonl.gz')]).toEqual([false, 'a-edited.jsonl.gz']);
      expect(String(gunzipSync(await bytesOf(document)))).toBe('7\n2\n');
    }));
});

describe('a file of several chunks and many blocks', () => {
  const COUNT = 45_000;
  const line = (n, value = n) => `${n} | {"n":${value},"é":"${'x'.repeat(180)}"}\n`;
  const lines = Array.from({ length: COUNT }, (_, n) => line(n));
  const edits = [set([COUNT - 1, 'n'], '0'), remove(20_000), set([3, 'n'], '0')];
  const edited = lines
    .with(3, line(3, 0))
    .with(20_000, '')
    .with(COUNT - 1, line(COUNT - 1, 0));
  const utf16 = (lines) => Buffer.from(`\ufeff${lines.join('')}`, 'utf16le');

  test('is saved with progress that only rises', () =>
    withEdits(gzipSync(utf16(lines), { level: 1 }), edits, async (document) => {
      const told = [];
      const file = gunzipSync(await bytesOf(document, { onProgress: (fraction) => told.push(fraction) }));
      expect(file.equals(utf16(edited))).toBe(true);
      expect(told.every((fraction, at) => fraction >= (told[at - 1] ?? 0))).toBe(true);
      expect(told.at(-1)).toBe(1);
    }));

  test('stops when it is cancelled', () =>
    withEdits(lines.join(''), edits, async (document) => {
      const cancelled = new AbortController();
      const chunks = writeEdited(document, { signal: cancelled.signal });
      await chunks.next();
      cancelled.abort();
      await expect(chunks.next()).rejects.toMatchObject({ name: 'AbortError' });
    }));
});
