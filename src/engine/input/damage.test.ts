import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LIMITS } from '../document/limits.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { openDocument, restoreDocument } from './open-document.ts';
import { PREVIEW_BYTES } from './open-non-plain.ts';
import { readAll, valuesOf } from './testing/read-all.ts';

const engine = createInlineEngine();
const SMALL = { ...DEFAULT_TUNING, stride: 64, firstRangeBytes: 256, rangeBytes: 1024, cutWindow: 64, recordBytes: 64 };
const records = (count) => Array.from({ length: count }, (_, n) => `{"n":${n}}`);

const ZEROS = 'Here is a run of zero bytes, such as a crash or the rotation of a log leaves. It is skipped.';
const COMMA = 'This comma has no value before it. It is skipped.';

function countingCalls() {
  const calls = [];
  const call = (name, input, options) => {
    calls.push({ name, input });
    return engine.call(name, input, options);
  };
  return { engine: { ...engine, call }, calls };
}

test.each([
  [
    'a cut-off array',
    '[{"n":1},\n{"n":2},\n{"n":3,"tags":["a","b',
    ['[{"n":1},{"n":2}]'],
    ['3:22 The document ends inside a string; it may have been cut off. Only the 2 records before it are read.'],
  ],
  [
    'a cut-off array inside objects, whose last number may be cut',
    '{"page":1,"data":{"ids":[10,2',
    ['{"page":1,"data":{"ids":[10]}}'],
    ['1:30 The document ends inside an array; it may have been cut off. Only the record before it is read.'],
  ],
  [
    'a fault in the middle of one long line',
    '\ufeff[/*é*/{"n":1},{"n":Yes},{"n":3}]\n',
    ['[{"n":1}]'],
    ['1:20 Expected a value, but found “Yes”. Only the record before it is read.'],
  ],
  [
    'lines of noise',
    'Starting up\n{"n":1}\n200 OK\n{"n":2} done\r\n{"n":3}',
    ['{"n":1}', '{"n":3}'],
    [
      '1:1 Expected a value, but found “Starting”. The line is skipped.',
      '3:5 Expected a value, but found “OK”. The line is skipped.',
      '4:9 Expected a value, but found “done”. The line is skipped.',
    ],
  ],
  [
    'cut lines that would swallow the next',
    '{"n":\n{"n":1}\n{"n":[\n{"n":2}\n{"n":3}\n{"n"',
    ['{"n":1}', '{"n":2}', '{"n":3}'],
    [
      '1:6 The line ends in the middle of a record. The line is skipped.',
      '3:7 The line ends in the middle of a record. The line is skipped.',
      '6:5 The document ends inside an object; it may have been cut off. The line is skipped.',
    ],
  ],
  [
    'noise that would open a comment',
    '{"n":1}\n/* not found\n{"accept":"*/*"}\n',
    ['{"n":1}', '{"accept":"*/*"}'],
    ['2:1 This comment is never closed. The line is skipped.'],
  ],
  [
    'a bad value among pretty-printed ones',
    '{\n  "n": x,\n  "m": 3\n}\n{\n  "n": 2\n}\n',
    ['{"n":2}'],
    ['2:8 Expected a value, but found “x”. Reading goes on at the next record.'],
  ],
  [
    'words before a value',
    'Status 200\nvary: a, b\n\n{\n  "n": 1\n}',
    ['{"n":1}'],
    ['1:1 Expected a value, but found “Status”. Reading goes on at the next record.'],
  ],
  [
    'a cut record in a sequence',
    '\x1e{"n":\x1e{"n":2}\n',
    ['{"n":2}'],
    ['1:7 The record is cut short. Reading goes on at the next record.'],
  ],
  ['zeros after the value', '[1]\0\0', ['[1]'], [`1:4 ${ZEROS}`]],
  ['zeros before a log', `${'\0'.repeat(300_000)}{"n":1}\n{"n":2}`, ['{"n":1}', '{"n":2}'], [`1:1 ${ZEROS}`]],
  ['zeros between records', '{"n":1}\0\0\0{"n":2}\n{"n":3}', ['{"n":1}', '{"n":2}', '{"n":3}'], [`1:8 ${ZEROS}`]],
  [
    'zeros after half a record',
    '{"n":1}\n{"n":"a\0\0\0\0\0\0{"n":2}\n{"n":3}',
    ['{"n":1}', '{"n":2}', '{"n":3}'],
    ['2:8 A string holds the control character U+0000, which must be escaped. The line is skipped.'],
  ],
  ['zeros in an array', '[\n{"n":1},\n\0\0\0\0{"n":2}\n]', ['[{"n":1},{"n":2}]'], [`3:1 ${ZEROS}`]],
  [
    'a bad record in an object with a record a line',
    '{\n"a":{"n":[1]},\n"b":{"n":[x]},\n"c":{"n":[3]}\n}',
    ['{"a":{"n":[1]},"c":{"n":[3]}}'],
    ['3:11 Expected a value, but found “x”. Reading goes on at the next record.'],
  ],
  [
    'a cut record that would swallow the rest of its array',
    '[\n{"n":1},\n{"n":[2,\n{"n":3},\n{"n":4}\n]',
    ['[{"n":1},{"n":3},{"n":4}]'],
    ['3:9 The record is cut short. Reading goes on at the next record.'],
  ],
  ['stray commas', '[,{,"a":1,,"b":2},,3]', ['[{"a":1,"b":2},3]'], [2, 4, 11, 19].map((at) => `1:${at} ${COMMA}`)],
  ['a comma before a record', '{"n":1}\n{"n":2}\n,{"n":3}', ['{"n":1}', '{"n":2}', '{"n":3}'], [`3:1 ${COMMA}`]],
  [
    'an array that lacks only its bracket',
    '[\n{"n":1},\n{"n":2},\n',
    ['[{"n":1},{"n":2}]'],
    ['4:1 The document ends inside an array; it may have been cut off. Every record that is there is read.'],
  ],
  [
    'a bad record in an array with a record a line',
    '{"rows":[\n{"n":1},\n{"n":oops},\n{"n":3}\n],"count":3}',
    ['{"rows":[{"n":1},{"n":3}],"count":3}'],
    ['3:6 Expected a value, but found “oops”. Reading goes on at the next record.'],
  ],
  [
    'a bad record whose nested ones are not indented',
    '[{"n":0},\n{"a":[\n{"b":x},\n{"b":2}\n]},\n{"a":[]}\n]',
    ['[{"n":0}]'],
    ['3:6 Expected a value, but found “x”. Only the record before it is read.'],
  ],
  [
    'a bad record that hides the end of its array',
    '{"a":[\n {"n":1},\n {"n":x}],\n"b":[\n {"m":1}\n]}',
    ['{"a":[{"n":1}]}'],
    ['3:7 Expected a value, but found “x”. Only the record before it is read.'],
  ],
])('%s', async (_, input, values, problems) => {
  expect(await readAll(engine, input)).toMatchObject({ values, problems });
});

test('an item too long to be a record is cut, not left out', async () => {
  const { values } = await readAll(engine, `[{"rows":[${records(50)},{"n"`, { tuning: SMALL });
  expect(values).toEqual([`[{"rows":[${records(50)}]}]`]);
});

test('a line nested too deep is skipped, and names the limit', async () => {
  const { values, problems } = await readAll(engine, `1\n${'['.repeat(LIMITS.depth + 1)}\n2\n3`);
  expect(values).toEqual(['1', '2', '3']);
  expect(problems).toEqual([expect.stringMatching(/^2:2001 Nesting is deeper than the limit of 2,000/)]);
});

test('a problem has the text around it, as it was written', async () => {
  const document = await openDocument(engine, memorySource('1\n2\n/* é */ [3 4]\n5'));
  const [problem] = document.problems;
  expect(problem.excerpt).toEqual({ before: '/* é */ [3 ', after: '4]' });
  expect(await document.rawText(problem)).toEqual({ before: '1\n2\n/* é */ [3 ', after: '4]\n5' });
});

test('clean input makes no call but to scan it and to list its root', async () => {
  const { engine, calls } = countingCalls();
  await openDocument(engine, memorySource(`[${records(500)}]`), { tuning: SMALL });
  expect(new Set(calls.map(({ name }) => name))).toEqual(new Set(['scanRun', 'listRows']));
});

test('one bad line costs one short stretch of the tolerant reader, and no copy', async () => {
  const { engine, calls } = countingCalls();
  const source = memorySource(records(5000).toSpliced(2500, 0, 'oops').join('\n'));
  const document = await openDocument(engine, source, { tuning: SMALL });
  const stretches = calls.filter(({ name }) => name === 'repairStretch').map(({ input }) => input);

  expect(stretches).toHaveLength(1);
  expect(stretches[0].until - stretches[0].from.offset).toBeLessThan(SMALL.rangeBytes);
  expect(document.source).toMatchObject({ base: source, patch: { masks: [] } });
  expect(await valuesOf(document)).toEqual(records(5000));
});

test('of very many bad lines all are counted, the first are listed, and the patch stays small', async () => {
  const source = memorySource(records(4000).join('\noops\n'));
  const document = await openDocument(engine, source, { tuning: { ...SMALL, rangeBytes: 8192 } });

  expect([document.problemCount, document.problems.length]).toEqual([3999, LIMITS.problems]);
  expect(document.problems.at(-1)).toMatchObject({ line: 2 * LIMITS.problems, column: 1 });
  expect(document.source.patch.blanks.length).toBeLessThan(2000);
  expect(await valuesOf(document)).toEqual(records(4000));
  expect(await restoreDocument(engine, source, document.serialize())).toBeUndefined();
  await document.close();
  await expect(valuesOf(document)).rejects.toThrow('could not be read');
});

test('a repaired document is restored with its repairs and its findings', async () => {
  const source = memorySource(`// saved\n[${records(300)},{"n"`);
  const document = await openDocument(engine, source, { tuning: SMALL });
  const restored = await restoreDocument(engine, source, document.serialize());

  expect(await valuesOf(restored)).toEqual([`[${records(300)}]`]);
  expect([restored.problems, restored.problemCount, restored.notices]).toEqual([
    document.problems,
    1,
    document.notices,
  ]);
});

test('when rows that were shown are taken back, a new document starts', async () => {
  const shown = new Set();
  const onProgress = (document) => shown.add(document);
  const document = await openDocument(engine, memorySource('[{"n":1},{"n"'), { onProgress });
  expect([...shown].map((each) => each === document)).toEqual([false, true]);
});

test('the start of a download shows its records, with no problem where it breaks off', async () => {
  const source = memorySource(`\ufeff${records(20).join('\n')}\noops\n${records(20).join('\n')}\n{"n":tr`);
  const document = await openDocument(engine, source, { partial: true });
  expect(document.problems.map(({ line }) => line)).toEqual([21]);
  expect(document.root.childCount).toBeGreaterThan(37);
});

test('more zeros than a preview holds do not make a packed log a binary file', async () => {
  const { values } = await readAll(engine, gzipSync(`${'\0'.repeat(3 * PREVIEW_BYTES)}{"n":1}\n`));
  expect(values).toEqual(['{"n":1}']);
});

test('a run of zeros in UTF-16 is one bad line, and not a binary file', async () => {
  const { values, problems } = await readAll(engine, Buffer.from('{"n":1}\n\0\0\n{"n":2}\n', 'utf16le'));
  expect(values).toEqual(['{"n":1}', '{"n":2}']);
  expect(problems).toEqual([expect.stringMatching(/^2:1 /)]);
});
