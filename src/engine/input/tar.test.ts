import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { Header, Pax } from 'tar';
import { expect, test } from 'vitest';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { computedSource } from '../testing/memory-source.ts';
import { openDocument } from './open-document.ts';
import { bzip2, gnuTar, tar, xz, zstd } from './testing/pack.ts';
import { readAll } from './testing/read-all.ts';

const engine = createInlineEngine();
const read = (bytes, options) => readAll(engine, bytes, options);
const END = Buffer.alloc(1024);

function header(fields) {
  const block = Buffer.alloc(512);
  new Header({ type: 'File', mode: 0o644, ...fields }).encode(block);
  return block;
}

test.each(Object.entries({ none: (bytes) => bytes, gzip: gzipSync, zstd, bzip2, xz }))(
  'the one JSON file opens, told by content, inside %s',
  async (packing, pack) => {
    const files = { 'README.md': '# Data', 'in/._data': '{"mac":1}', 'in/données': '{"n":1}\n{"n":2}', z: 'The end' };
    expect(await read(pack(tar(files)))).toMatchObject({
      values: ['{"n":1}', '{"n":2}'],
      problems: [],
      notices: ['tar-member'],
      format: { containers: packing === 'none' ? ['tar'] : [packing, 'tar'], member: 'in/données' },
    });
  },
);

test.each([
  ['ustar', tar, `${'folder/'.repeat(18)}a.json`, 'ustar\x0000'],
  ['pax', tar, `${'é'.repeat(110)}.json`, 'PaxHeader'],
  ['GNU', gnuTar, `${'n'.repeat(200)}.json`, '@LongLink'],
])('a long name in the manner of %s', async (_, pack, name, mark) => {
  const bytes = pack({ [name]: '[1]', 'short.json': '[2]' });
  expect(bytes.includes(mark)).toBe(true);
  const error = await read(bytes).catch((error) => error);
  expect(error.message).toBe('This tar archive holds 2 JSON files. Choose one.');
  expect(error.members).toEqual([
    { name, size: 3 },
    { name: 'short.json', size: 3 },
  ]);
  expect((await read(bytes, { member: name })).values).toEqual(['[1]']);
  expect((await read(bytes, { member: 'short.json' })).values).toEqual(['[2]']);
});

test('the choice can be asked for, also in an archive that is all that another holds', async () => {
  const bytes = zipSync({ 'data.tar.gz': gzipSync(tar({ './a.json': '[1]', './b.jsonl.gz': gzipSync('2\n3') })) });
  const askForMember = async (members) => members[1].name;
  expect(await read(bytes, { askForMember })).toMatchObject({
    values: ['2', '3'],
    format: { containers: ['zip', 'gzip', 'tar', 'gzip'], member: './b.jsonl.gz' },
  });
  expect((await read(bytes, { member: 'a.json' })).values).toEqual(['[1]']);
});

test('the oldest form has no signature', async () => {
  const bytes = tar({ 'a.json': '[1]' });
  const removed = bytes.subarray(257, 512).reduce((sum, byte) => sum + byte);
  bytes
    .fill(0, 257, 512)
    .write((Number.parseInt(bytes.toString('latin1', 148, 154), 8) - removed).toString(8).padStart(6, '0'), 148);
  expect(await read(bytes)).toMatchObject({ values: ['[1]'], problems: [] });
});

test('of two files with one name the last counts, also in archives that were joined', async () => {
  expect((await read(Buffer.concat([tar({ 'a.json': '[1]' }), tar({ 'a.json': '[2]' })]))).values).toEqual(['[2]']);
});

test.each([
  ['in binary', (size) => header({ path: 'film', size })],
  ['in a pax header', (size) => Buffer.concat([new Pax({ size }).encode(), header({ path: 'film', size: 0 })])],
])('a file of 16 GiB, with its size %s, is stepped over and not read', async (_, headerOf) => {
  const [head, tail] = [headerOf(2 ** 34), tar({ 'a.json': '[1]' })];
  const tailStart = head.length + 2 ** 34;
  let bytesRead = 0;
  const source = computedSource(tailStart + tail.length, (offset, target) => {
    bytesRead += target.length;
    target.fill(120);
    if (offset < head.length) head.copy(target, 0, offset);
    if (offset >= tailStart) tail.copy(target, 0, offset - tailStart);
  });
  const document = await openDocument(engine, source);
  expect((await document.text(document.root)).text).toBe('[1]');
  expect(bytesRead).toBeLessThan(2 ** 22);
});

test('damage keeps what came before it, and is told', async () => {
  const bytes = tar({ 'a.jsonl': '{"n":1}\n{"n":2}\n', 'b.jsonl': '{"n":3}' });
  expect(await read(bytes.subarray(0, 520))).toMatchObject({
    values: ['{"n":1}'],
    problems: ['2:1 The tar archive is cut off.'],
  });
  bytes[1024]++;
  expect(await read(bytes)).toMatchObject({
    values: ['{"n":1}', '{"n":2}'],
    problems: [expect.stringContaining('the checksum of a header does not match')],
  });
  bytes[0]++;
  await expect(read(bytes)).rejects.toThrow('no file in it can be read');
});

test('what cannot be opened is named', async () => {
  await expect(read(tar({ 'a.txt': 'a', 'b.txt': 'b' }))).rejects.toThrow('a tar archive with no JSON file in it');
  const sparse = Buffer.concat([header({ path: 'a.json', size: 0, type: 'SparseFile' }), END]);
  await expect(read(sparse)).rejects.toThrow('“a.json” is stored as a sparse file');
  const longName = Buffer.concat([
    header({ path: 'a', size: 2 ** 21, type: 'NextFileHasLongPath' }),
    Buffer.alloc(2 ** 22),
  ]);
  await expect(read(longName)).rejects.toMatchObject({ name: 'LimitError' });
});

test('damaged JSON that has the word "mustard" in the wrong place is no archive', async () => {
  const line = `${'"'.padEnd(256, 'x')}mustard"`;
  expect((await read(`${line}\n1\n{\n2`)).values).toEqual([line, '1', '2']);
});
