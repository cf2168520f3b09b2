import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { Zip, ZipDeflate, zipSync } from 'fflate';
import { afterEach, describe, expect, test } from 'vitest';
import { temporaryFolders } from '../../platform/node/temporary-files.ts';
import { LIMITS } from '../document/limits.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { checkUnpackedSize } from './shared/size-checks.ts';
import { zip as sevenZip, zip64 as wholeZip64 } from './testing/pack.ts';
import { readAll } from './testing/read-all.ts';
import { zstdFrame } from './testing/zstd-frame.ts';

const engine = createInlineEngine();
const read = (bytes, options) => readAll(engine, bytes, options);
const join = (...parts) => Buffer.concat(parts);
const zip = (files, options) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), options),
  );
/** They hardly compress, so that a few of them span many pushes. */
const noisyLines = (count, bytes) => Array.from({ length: count }, () => `"${randomBytes(bytes).toString('base64')}"`);

afterEach(() => expect([...temporaryFolders]).toEqual([]));

describe('gzip', () => {
  test('every member is read, even where one ends in the middle of a record', async () => {
    const lines = noisyLines(300, 1000);
    const members = lines
      .join('\n')
      .match(/.{1,30001}/gs)
      .map((part) => gzipSync(part));
    expect(await read(join(...members, gzipSync('')))).toMatchObject({
      values: lines,
      problems: [],
      format: { containers: ['gzip'] },
    });
  });

  test('zeros after the last member are padding, and other bytes are a problem', async () => {
    expect(await read(join(gzipSync('[1]'), Buffer.alloc(200_000)))).toMatchObject({ values: ['[1]'], problems: [] });
    expect(await read(join(gzipSync('[1]'), Buffer.from('<html>')))).toMatchObject({
      values: ['[1]'],
      problems: ['1:4 Bytes that are not gzip follow the gzip data.'],
    });
  });

  test('cut off, it gives the records that came', async () => {
    const lines = noisyLines(100, 100);
    const { values, problems } = await read(gzipSync(lines.join('\n')).subarray(0, 5000));
    expect(values.length).toBeGreaterThan(40);
    expect(values).toEqual(lines.slice(0, values.length));
    expect(problems[0]).toContain('The gzip data is cut off');
    await expect(read(gzipSync('[1]').subarray(0, 10))).rejects.toThrow('The gzip data is cut off');
  });

  test('a changed byte does not pass unnoticed, in any member', async () => {
    const changed = gzipSync('[1234]\n', { level: 0 });
    changed[changed.indexOf('3')]++;
    for (const bytes of [changed, join(changed, gzipSync('[5]'))]) {
      expect((await read(bytes)).problems).toEqual([expect.stringContaining('checksum')]);
    }
  });
});

test('zstd: several frames, after one to be skipped, and cut off', async () => {
  const skipped = Buffer.from([0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 9]);
  const bytes = join(skipped, zstdFrame('{"n":1}\n'), zstdFrame('{"n":2}\n'));
  expect(await read(bytes)).toMatchObject({ values: ['{"n":1}', '{"n":2}'], problems: [] });
  expect(await read(bytes.subarray(0, -2))).toMatchObject({
    values: ['{"n":1}'],
    problems: ['2:1 The zstd data is cut off or corrupt.'],
  });
});

describe('zip', () => {
  test.each([0, 6])('the one JSON file opens, told by content, at level %i', async (level) => {
    const files = { 'README.txt': 'Hello', '__MACOSX/._a.json': 'x', 'in/': '', 'in/données': ' [1]' };
    expect(await read(zip(files, { level }))).toMatchObject({
      values: ['[1]'],
      notices: ['zip-member'],
      format: { containers: ['zip'], member: 'in/données' },
    });
  });

  test('several give a choice', async () => {
    const bytes = zip({ 'a.json': '[1]', 'b.jsonl.gz': gzipSync('2\n3'), 'c.png': 'x' });
    await expect(read(bytes)).rejects.toMatchObject({
      name: 'MemberChoiceError',
      members: [{ name: 'a.json', size: 3 }, { name: 'b.jsonl.gz' }],
    });
    expect(await read(bytes, { member: 'b.jsonl.gz' })).toMatchObject({
      values: ['2', '3'],
      format: { containers: ['zip', 'gzip'], members: [{ name: 'a.json' }, { name: 'b.jsonl.gz' }] },
    });
    await expect(read(bytes, { member: 'd.json' })).rejects.toThrow('no file named “d.json”');
  });

  /** An archive of one file, whose sizes stand in a ZIP64 field. */
  function zip64(text, size = text.length) {
    const sizes = Buffer.from(BigUint64Array.of(BigInt(size), BigInt(text.length)).buffer);
    const bytes = zip({ a: text }, { level: 0, extra: { 2: sizes } });
    const entry = bytes.indexOf('PK\x01\x02');
    // fflate will not write the field under its real id.
    bytes[bytes.lastIndexOf(sizes) - 4] = 1;
    return bytes.fill(0xff, entry + 20, entry + 28);
  }

  function streamedZip(text) {
    const chunks = [];
    const archive = new Zip((_, chunk) => chunks.push(chunk));
    const file = new ZipDeflate('b.jsonl');
    archive.add(file);
    file.push(Buffer.from(text), true);
    archive.end();
    return Buffer.concat(chunks);
  }

  test('ZIP64 sizes are read, and one past the limit is refused before anything is unpacked', async () => {
    expect((await read(zip64('[1]'))).values).toEqual(['[1]']);
    await expect(read(zip64('[1]', 2 ** 50))).rejects.toMatchObject({ name: 'LimitError' });
  });

  test('a directory that is said to lie past the end is named as damage', async () => {
    const bytes = zip({ 'a.json': '1' });
    bytes.writeUInt32LE(2 ** 20, bytes.length - 6);
    expect(await read(bytes)).toMatchObject({ values: ['1'], problems: [expect.stringContaining('list of files')] });
  });

  test.each([
    ['Deflate', (text) => sevenZip({ 'a.txt': 'Read me', 'b.jsonl': text })],
    ['no method', (text) => sevenZip({ 'a.txt': 'Read me', 'b.jsonl': text }, '-mm=Copy')],
    ['Zip64', (text) => wholeZip64('b.jsonl', text)],
    ['sizes after the data', streamedZip],
  ])('one that is cut off gives the records that came, and says so first: %s', async (_, pack) => {
    const records = Array.from({ length: 50_000 }, (_, id) => JSON.stringify({ id, square: id * id }));
    const whole = await pack(records.join('\n'));
    const { values, problems } = await read(whole.subarray(0, whole.length >> 1));
    expect(values.length).toBeGreaterThan(20_000);
    expect(values).toEqual(records.slice(0, values.length));
    expect(problems[0]).toContain('cut off');
  });

  test('a file whose checksum was lost with the end is not vouched for', async () => {
    const whole = streamedZip('[1]\n[2]\n');
    const { values, problems } = await read(whole.subarray(0, whole.indexOf('PK\x07\x08')));
    expect(values).toEqual(['[1]', '[2]']);
    expect(problems).toEqual([expect.stringContaining('Lines 1 to 2 may hold wrong values')]);
  });

  test('a file that may have been lost is not called unknown', async () => {
    const whole = zip({ 'a.json': '[1]', 'b.json': '[2]', 'c.json': '[3]' });
    const cut = whole.subarray(0, whole.indexOf('c.json'));
    await expect(read(cut, { member: 'c.json' })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(/cut off.*No file named/),
    });
    await expect(read(cut)).rejects.toThrow(/cut off.*2 JSON files were found/);
  });

  test('what cannot be opened is named', async () => {
    const encrypted = zip({ 'a.json': '1' });
    encrypted[encrypted.indexOf('PK\x01\x02') + 8] |= 1;
    await expect(read(encrypted)).rejects.toThrow('“a.json” is encrypted');
    await expect(read(zip({ 'a.txt': 'a', 'b.txt': 'b' }))).rejects.toThrow('no JSON file in it');
    await expect(read(zip({ '[Content_Types].xml': '<a/>', 'xl/a.xml': '<a/>' }))).rejects.toThrow('Excel');
    await expect(read(zip({ 'a.csv': 'a,b\n1,2' }))).rejects.toThrow('CSV');
    await expect(read(zip({ 'a.json': '[1]' }).subarray(0, 33))).rejects.toThrow('cut off');
    await expect(read(Buffer.concat([Buffer.from('PK\x07\x08'), zip({ a: '1' }).subarray(0, 40)]))).rejects.toThrow(
      'split',
    );
  });

  test.each(['ZipCrypto', 'AES256'])(
    'one that is encrypted by %s is refused as that, whatever its names',
    async (method) => {
      for (const files of [{ 'a.json': '[1]' }, { a: '[1]', b: '[2]' }]) {
        await expect(read(await sevenZip(files, '-psecret', `-mem=${method}`))).rejects.toThrow(
          /“a(.json)?” is encrypted/,
        );
      }
    },
  );

  test('a method that Lode lacks is named', async () => {
    await expect(read(await sevenZip({ a: '1\n'.repeat(999) }, '-mm=PPMd'))).rejects.toThrow(
      'a method that Lode lacks',
    );
  });

  test('a changed byte does not pass unnoticed', async () => {
    const bytes = zip({ 'a.json': '[1234]' }, { level: 0 });
    bytes[bytes.indexOf('[1234]') + 1]++;
    expect((await read(bytes)).problems).toEqual([expect.stringContaining('checksum')]);
  });
});

test('layers combine, and places are those of the text inside', async () => {
  const bytes = gzipSync(Buffer.from('\ufeff{"é":1}\r\n{"é" 2}\r\n{"é":3,}', 'utf16le'));
  expect(await read(bytes)).toEqual({
    values: ['{"é":1}', '{"é":3}'],
    notices: ['encoding', 'trailing-comma 3:7'],
    problems: ['2:6 Expected “:” after the key, but found “2”. The line is skipped.'],
    format: { containers: ['gzip'], encoding: 'utf-16le' },
  });
});

test('limits: containers inside one another, and what a file unpacks to', async () => {
  const packed = (times) => (times === 0 ? '1' : gzipSync(packed(times - 1)));
  expect((await read(packed(LIMITS.containers))).values).toEqual(['1']);
  await expect(read(packed(LIMITS.containers + 1))).rejects.toMatchObject({ name: 'LimitError' });

  expect(() => checkUnpackedSize(2 ** 30, 1)).not.toThrow();
  expect(() => checkUnpackedSize(100 * 2 ** 30, 2 ** 30)).not.toThrow();
  expect(() => checkUnpackedSize(2 ** 31, 2 ** 21)).toThrow('1 GiB and 250 times its size');
  expect(() => checkUnpackedSize(2 ** 40, 2 ** 39)).toThrow('256 GiB');
});
