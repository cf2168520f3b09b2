import assert from 'node:assert/strict';
import { createCipheriv } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { constants, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { DEFAULT_TUNING } from '../../index/shared/tuning.ts';
import { readSpan } from '../../source/read.ts';
import { joinSources } from '../../source/source.ts';
import { TemporaryFolder } from '../../source/temporary-folder.ts';
import { memorySource } from '../../testing/memory-source.ts';
import { Indexing } from '../indexing.ts';
import { decoding, Unpacking } from '../unpacking.ts';
import { bzip2, xz, zip, zstd } from './pack.ts';

const REAL_TEXT = readFileSync('node_modules/vega-datasets/data/earthquakes.json');

/** The same for the same seed. */
export const noise = (length, seed = 0) =>
  createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16)).update(Buffer.alloc(length));

export const realText = (length) => Buffer.alloc(length, REAL_TEXT);

/** What one layer's decoder makes of some bytes, be they JSON or not. Undefined if it refuses them at once. */
export async function unpacked(engine, packing, packed, writeBytes = DEFAULT_TUNING.writeBytes) {
  const source = memorySource(packed);
  const folder = new TemporaryFolder();
  try {
    const coding =
      packing === 'zip' ? (await engine.call('listArchive', { source, kind: 'zip' })).wrapping : { packing };
    if (!coding) return undefined;
    const tuning = { ...DEFAULT_TUNING, writeBytes };
    const outer = new Indexing(engine, source, { tuning }, folder);
    const unpacking = new Unpacking(outer, decoding(outer, coding));
    let text = joinSources([]);
    for await (const more of unpacking.texts()) text = more;
    return { bytes: Buffer.from(await readSpan(text, { start: 0, end: text.size })), flaws: unpacking.flaws };
  } catch (error) {
    if (error.name === 'LimitError') return undefined;
    throw error;
  } finally {
    await folder.close();
  }
}

const length = fc.noBias(fc.oneof(fc.nat(40), fc.nat(3000), fc.nat(150_000)));
const seed = fc.nat(255);

/** Pieces that make packers use each of their kinds of block, code and match. */
const piece = fc.oneof(
  fc.tuple(length, fc.nat(1e6)).map(([count, start]) => REAL_TEXT.subarray(start, start + count)),
  fc.tuple(length, seed).map(([count, seed]) => noise(count, seed)),
  fc.tuple(length, fc.uint8Array({ minLength: 1, maxLength: 20 })).map(([count, unit]) => Buffer.alloc(count, unit)),
  // Each byte is half as common as the one before, which makes for the longest codes.
  fc
    .tuple(length, seed)
    .map(([count, seed]) =>
      Buffer.from(Uint8Array.from(new Uint32Array(Uint8Array.from(noise(4 * count, seed)).buffer), Math.clz32)),
    ),
  fc.tuple(length, seed, seed).map(([count, seed, mask]) => noise(count, seed).map((byte) => byte & mask)),
);

const contents = fc
  .tuple(fc.array(piece, { minLength: 1, maxLength: 4 }), fc.array(fc.nat(), { minLength: 1, maxLength: 6 }))
  .map(([pieces, order]) => Buffer.concat(order.map((choice) => pieces[choice % pieces.length])));

const STRATEGIES = [0, constants.Z_FILTERED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE, constants.Z_FIXED];
const LZMA_MODELS = ['lc=3:lp=0:pb=2', 'lc=0:lp=4:pb=4', 'lc=4:lp=0:pb=0', 'lc=1:lp=2:pb=1'];

const packerOf = (packing, pack, ...settings) => fc.tuple(...settings).map((chosen) => ({ packing, chosen, pack }));

/** Each writes a checksum of the contents. */
const packer = fc.oneof(
  packerOf(
    'gzip',
    (bytes, level, strategy) => gzipSync(bytes, { level, strategy }),
    fc.nat(9),
    fc.constantFrom(...STRATEGIES),
  ),
  packerOf('zstd', (bytes, level) => zstd(bytes, { level }), fc.constantFrom(-5, 1, 3, 9, 19)),
  packerOf('bzip2', (bytes, size) => bzip2(bytes, `-md=${size}`), fc.constantFrom('100k', '900k')),
  packerOf(
    'xz',
    (bytes, window, model, check) => xz(bytes, `-m0=LZMA2:d=${window}:${model}`, `-mcrc=${check}`),
    fc.constantFrom('4k', '64k', '1m'),
    fc.constantFrom(...LZMA_MODELS),
    fc.constantFrom(4, 8, 32),
  ),
  packerOf(
    'zip',
    (bytes, method) => zip({ a: bytes }, `-mm=${method}`),
    fc.constantFrom('Deflate', 'Deflate64', 'BZip2', 'xz'),
  ),
);

/** Near the start and the end are the headers, tables and checksums. */
const harm = fc.record({
  place: fc.noBias(fc.oneof(fc.nat(), fc.nat(60), fc.integer({ min: -30, max: -1 }))),
  kind: fc.constantFrom('bit', 'bit', 'bytes', 'cut'),
  seed,
});

function harmed(packed, { place, kind, seed }) {
  const at = ((place % packed.length) + packed.length) % packed.length;
  if (kind === 'cut') return packed.subarray(0, Math.max(1, at));
  const copy = Buffer.from(packed);
  if (kind === 'bit') copy[at] ^= 1 << (seed % 8);
  else noise(1 + (seed % 16), seed).copy(copy, at);
  return copy;
}

/** Every byte must be right, or else be named as suspect; and if any is missing, a flaw must say so. */
function assertNoSilentWrongByte({ bytes, flaws }, expected) {
  const trusted = Math.min(bytes.length, ...flaws.map(({ suspect }) => suspect?.start ?? bytes.length));
  // A flipped bit can make data look cut off, so only the flaw is sure then.
  if (flaws.some(({ cause }) => /cut off/.test(cause))) return;
  assert.ok(bytes.subarray(0, trusted).equals(expected.subarray(0, trusted)), 'A wrong byte is not marked.');
  assert.ok(flaws.length > 0 || bytes.length === expected.length, 'Bytes are missing without a word.');
}

/** Decoders give back what other programs packed. Given that damaged, they end, and pass no wrong byte as right. */
export const decodersAreRight = (engine) =>
  fc.asyncProperty(
    contents,
    packer,
    fc.constantFrom(2 ** 14, 2 ** 20),
    fc.array(harm, { minLength: 8, maxLength: 8 }),
    async (bytes, { packing, pack, chosen }, writeBytes, harms) => {
      const packed = pack(bytes, ...chosen);
      const whole = await unpacked(engine, packing, packed, writeBytes);
      assert.deepEqual(whole.flaws, []);
      assert.ok(whole.bytes.equals(bytes), 'The bytes differ.');
      for (const each of harms) {
        const result = await unpacked(engine, packing, harmed(packed, each), writeBytes);
        if (!result) continue;
        assertNoSilentWrongByte(result, bytes);
        if (each.kind === 'cut')
          assert.ok(result.bytes.equals(bytes.subarray(0, result.bytes.length)), 'A cut made up bytes.');
      }
    },
  );
