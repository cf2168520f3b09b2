import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { blobSource } from '../source/source.ts';
import { jsonText, tuning } from '../testing/arbitraries.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { openDocument } from './open-document.ts';
import { inNaturalOrder } from './shared/file-names.ts';
import { tar, zstd } from './testing/pack.ts';
import { compact, valuesOf } from './testing/read-all.ts';

const engine = createInlineEngine();
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

async function read(input, options) {
  const document = await openDocument(engine, input, options);
  try {
    const { problems, notices, parts } = document;
    const texts = await Promise.all(problems.map((problem) => document.rawText(problem)));
    return {
      values: await valuesOf(document),
      parts: parts.map(({ name, from, to }) => `${name} ${from}-${to}`),
      notices: notices.map(({ message, place }) => (place ? `${place.file}: ${message}` : message)),
      problems: problems.map(
        ({ file, line, column, effect }, at) => `${file}:${line}:${column} ${effect} ${texts[at].after}`,
      ),
    };
  } finally {
    await document.close();
  }
}

const folder = (files) => async () => ({
  parts: Object.entries(files).map(([name, contents]) => ({ name, source: blobSource(new Blob([contents])) })),
  packedBytes: 0,
});

const FILES = {
  'part-10.jsonl.zst': zstd('{"n":4}\n{"n":?}\n{"n":5}'),
  'part-2.jsonl.gz': gzipSync('{"n":2}'),
  'part-1.jsonl': '1',
  'part-3.jsonl': Buffer.from('\ufeff{"n":"é"}', 'utf16le'),
  'part-4.json': '<html></html>',
  'z/app.log': 'web | {"n":6}',
  'z/more.zip': zip({ 'b.json': '8', 'a.json': '7' }),
  _SUCCESS: '',
  '.DS_Store': '\0\0\0\x01Bud1',
  'README.md': 'Notes',
};

test.each([
  ['a folder', () => [folder(FILES)]],
  ['a zip', () => [memorySource(zip(FILES)), { member: '*' }]],
  ['a tar in gzip', () => [memorySource(gzipSync(tar(FILES))), { askForMember: async () => '*' }]],
])('%s of files in several forms', async (_, make) => {
  expect(await read(...make())).toEqual({
    values: ['1', '{"n":2}', '{"n":"é"}', '{"n":4}', '{"n":5}', '{"@prefix":"web |","n":6}', '7', '8'],
    parts: [
      'part-1.jsonl 0-1',
      'part-2.jsonl.gz 1-2',
      'part-3.jsonl 2-3',
      'part-10.jsonl.zst 3-5',
      'z/app.log 5-6',
      'z/more.zip/a.json 6-7',
      'z/more.zip/b.json 7-8',
    ],
    notices: [
      '6 files are read as one document.',
      '3 files are skipped as hidden, empty or not JSON: “.DS_Store”, “_SUCCESS”, “README.md”.',
      'part-3.jsonl: The text is read as UTF-16LE.',
      'z/app.log: The text before the JSON on each line is kept as the field “@prefix”.',
    ],
    problems: ['part-4.json:1:1 The file is skipped. ', 'part-10.jsonl.zst:2:6 The line is skipped. ?}\n{"n":5}'],
  });
});

test('arrays make one array, unless another file holds something else', async () => {
  const arrays = { 'a.json': ' [1, 2]\n', 'b.json': '[ ]', 'c.json': '[[3], 4, "cu' };
  expect(await read(folder(arrays))).toMatchObject({ values: ['[1,2,[3],4]'], parts: ['a.json 0-2', 'c.json 2-4'] });
  expect((await read(folder({ ...arrays, 'd.json': '{}' }))).values).toEqual(['[1,2]', '[]', '[[3],4]', '{}']);
});

test('the joined index is true, whichever files are copied and whichever are read in place', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(jsonText, { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 8 }),
      fc.boolean(),
      tuning,
      async (groups, isArray, tuning) => {
        const texts = groups.map((group) => (isArray ? `[${group}]` : `0\n${group.join('\n')}`));
        const { values } = await read(folder(Object.fromEntries(texts.map((text, at) => [`${at}.json`, text]))), {
          tuning,
        });
        expect(values).toEqual(
          isArray ? [compact(`[${groups}]`)] : groups.flatMap((group) => ['0', ...group.map(compact)]),
        );
      },
    ),
    { numRuns: 30, seed: 1 },
  ));

test('thousands of files make a source of few parts', async () => {
  const files = Object.fromEntries(Array.from({ length: 3000 }, (_, n) => [`${n}.json`, `{"n":${n}}`]));
  const document = await openDocument(engine, memorySource(tar(files)), { member: '*' });
  expect(document.source.parts.length).toBeLessThan(5);
  expect(await valuesOf(document)).toEqual(Object.values(files));
  await document.close();
});

test('files of which none can be read are refused', async () => {
  await expect(read(folder({ 'a.txt': 'Notes' }))).rejects.toThrow('None of the files is JSON.');
  await expect(read(folder({ 'a.json': '<html>' }))).rejects.toThrow('a.json: This is an HTML page');
});

test('names are ordered as people count', () => {
  const names = ['a/b', 'a-1', 'a-02', 'A-3', 'a-10', 'a-10.gz', `a-${'9'.repeat(30)}`, 'b'];
  expect(inNaturalOrder(names.toReversed().map((name) => ({ name }))).map(({ name }) => name)).toEqual(names);
});
