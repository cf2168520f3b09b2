import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { temporaryFolders } from '../../platform/node/temporary-files.ts';
import { DEFAULT_TUNING } from '../index/shared/tuning.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { computedSource, memorySource } from '../testing/memory-source.ts';
import { openDocument, restoreDocument } from './open-document.ts';
import { noise } from './testing/decoder-properties.ts';
import { readAll } from './testing/read-all.ts';

const engine = createInlineEngine();

/** They hardly compress, so that the packed file is large too. */
const noisyLines = (count) =>
  `${noise(600 * count)
    .toString('base64')
    .replaceAll(/.{800}/g, '{"v":"$&"}\n')}`;

/** A source whose second half arrives only once `release` is called. */
function heldBack(bytes) {
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const source = computedSource(bytes.length, async (offset, target) => {
    if (offset > bytes.length / 2) await released;
    bytes.copy(target, 0, offset, offset + target.length);
  });
  return { source, release };
}

afterEach(() => expect([...temporaryFolders]).toEqual([]));

test.each([
  ['plain JSON is indexed', (text) => gzipSync(text, { level: 1 }), 1],
  ['UTF-16 is indexed', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), 1],
  ['text that needs repair shows its start', (text) => gzipSync(`// A comment\n${text}`, { level: 1 }), 2],
  ['UTF-16 in gzip shows its start', (text) => gzipSync(Buffer.from(text, 'utf16le'), { level: 1 }), 2],
])('%s while the rest is still packed, and then reads to its end', async (_, pack, documentCount) => {
  const text = noisyLines(8000);
  const { source, release } = heldBack(pack(text));
  const shown = new Set();
  const document = await openDocument(engine, source, {
    async onProgress(growing, { step }) {
      if (shown.size === 0) expect(step).toBe('unpacking');
      shown.add(growing);
      expect(await growing.children(growing.root, 0, 100)).toHaveLength(100);
      if (!growing.complete) expect(growing).not.toHaveProperty('close');
      release();
    },
  });
  expect(shown.size).toBe(documentCount);
  const [last] = await document.children(document.root, 7999, 5);
  expect((await document.text(last)).text).toBe(text.split('\n').at(-2));
  expect(await restoreDocument(engine, source, document.serialize())).toBeUndefined();

  const [folder] = temporaryFolders;
  await document.close();
  expect(existsSync(folder)).toBe(false);
});

test('what is no JSON is refused while the rest is still packed', async () => {
  const { source, release } = heldBack(gzipSync(noisyLines(8000).replaceAll(/^.{6}(.)|"\}$/gm, '$1,'), { level: 1 }));
  await expect(openDocument(engine, source)).rejects.toThrow('CSV');
  release();
});

test('a text gives the same values and problems packed as it does plain, wherever its parts end', async () => {
  const record = (n) => `{"n":${n}${'0'.repeat(n % 50)},"é":"\\u00e9${'é'.repeat(n % 7)}"}`;
  const records = Array.from({ length: 4000 }, (_, n) => record(n + 1));
  const harm = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom('', 'x', '/**/', '\n', '"', ','));
  const writeBytes = fc.noBias(fc.integer({ min: 3000, max: 90_000 }));
  const property = fc.asyncProperty(fc.boolean(), harm, writeBytes, async (isArray, [at, added], writeBytes) => {
    const whole = isArray ? `[${records.join(',')}]` : records.join('\n');
    const text = whole.slice(0, at % whole.length) + added + whole.slice(at % whole.length);
    const tuning = {
      ...DEFAULT_TUNING,
      stride: 2000,
      firstRangeBytes: 999,
      rangeBytes: 30_000,
      cutWindow: 99,
      writeBytes,
    };
    const { format, ...plain } = await readAll(engine, text, { tuning });
    expect(await readAll(engine, gzipSync(text), { tuning })).toMatchObject(plain);
  });
  await fc.assert(property, { seed: 1952, numRuns: 8 });
});

test('a mismatch names the lines that may be wrong, and the members after it are read', async () => {
  const changed = gzipSync('2\n3333\n4\n', { level: 0 });
  changed[changed.indexOf('3333')]++;
  expect(await readAll(engine, Buffer.concat([gzipSync('1\n'), changed, gzipSync('5\n')]))).toMatchObject({
    values: ['1', '2', '4333', '4', '5'],
    problems: ['2:1 The gzip data is corrupt: its checksum does not match. Lines 2 to 4 may hold wrong values.'],
  });
});

test('a mismatch in an outer layer casts doubt on all the text', async () => {
  const packed = gzipSync(Buffer.from('1\n2\n3', 'utf16le'));
  packed[packed.length - 8]++;
  expect((await readAll(engine, packed)).problems).toEqual([expect.stringMatching(/^1:1 .*Lines 1 to 3 may/)]);
});

test('cancelling while it unpacks leaves no file behind', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onUnpack: () => controller.abort() };
  const source = memorySource(gzipSync('1\n'.repeat(10_000_000), { level: 1 }));
  await expect(openDocument(engine, source, options)).rejects.toMatchObject({ name: 'AbortError' });
});
