import { gzipSync, crc32 as zlibCrc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crc32 } from '../../../../kernel/crc32.ts';
import { createInlineEngine } from '../../../testing/inline-engine.ts';
import { noise, realText, unpacked } from '../../testing/decoder-properties.ts';
import { bzip2, xz, zip, zstd } from '../../testing/pack.ts';
import { zstdFrame } from '../../testing/zstd-frame.ts';

const engine = createInlineEngine();
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const PACKERS = { gzip: gzipSync, zstd, bzip2, xz };

async function expectToUnpack(packing, packed, expected, writeBytes = undefined) {
  const { bytes, flaws } = await unpacked(engine, packing, packed, writeBytes);
  expect(flaws).toEqual([]);
  expect(bytes.length).toBe(expected.length);
  expect(bytes.equals(Buffer.from(expected))).toBe(true);
}

test('CRC-32 is that of zlib, on both sides of the length from which it folds', () => {
  const length = fc.oneof(fc.nat(40), fc.integer({ min: 9580, max: 9640 }), fc.nat(600_000));
  const property = fc.property(length, fc.nat(255), fc.nat(), (count, seed, previous) => {
    const bytes = noise(count, seed);
    expect(crc32(bytes, previous)).toBe(count === 0 ? previous : zlibCrc32(bytes, previous));
  });
  fc.assert(property, { seed: 32, numRuns: 200 });
});

describe.each(Object.entries(PACKERS))('%s', (packing, pack) => {
  test('more than the input buffer holds, and several laps of the window', async () => {
    const text = join(realText(3e6), noise(3.5e6), realText(3e6));
    await expectToUnpack(packing, await pack(text), text);
  });

  test('several streams, an empty one among them, and zeros after each', async () => {
    const zeros = Buffer.alloc(8);
    const packed = join(await pack('[1,'), zeros, await pack(''), await pack('2]'), Buffer.alloc(2 ** 20));
    await expectToUnpack(packing, packed, '[1,2]');
  });

  test('20,000 streams', async () => {
    const pair = join(await pack('"one"\n'), await pack('"two"\n'));
    await expectToUnpack(packing, Buffer.alloc(10_000 * pair.length, pair), '"one"\n"two"\n'.repeat(10_000));
  });

  test('other bytes after the end are told of', async () => {
    const { bytes, flaws } = await unpacked(engine, packing, join(await pack('[1]'), '<html></html>'));
    expect(`${bytes}`).toBe('[1]');
    expect(flaws).toMatchObject([{ cause: `Bytes that are not ${packing} follow the ${packing} data.` }]);
  });

  test('no single flipped bit changes the text unnoticed', async () => {
    const text = realText(600);
    const packed = Buffer.from(await pack(text));
    for (let bit = 0; bit < 8 * packed.length; bit += 13) {
      const flipped = Buffer.from(packed);
      flipped[bit >> 3] ^= 1 << (bit & 7);
      const result = await unpacked(engine, packing, flipped);
      if (result?.flaws.length === 0) expect(`${result.bytes}`, `bit ${bit}`).toBe(`${text}`);
    }
  });
});

test('gzip: a header with every field, which its own checksum covers', async () => {
  const header = join([0x1f, 0x8b, 8, 30, 0, 0, 0, 0, 0, 3], [3, 0, 1, 2, 3], `${'n'.repeat(700_000)}\0`, 'comment\0');
  const checksum = zlibCrc32(header);
  const packed = join(header, [checksum, checksum >> 8], gzipSync('[1]').subarray(10));
  await expectToUnpack('gzip', packed, '[1]');
  packed[20]++;
  expect((await unpacked(engine, 'gzip', packed)).flaws).toMatchObject([{ cause: 'The gzip data is corrupt.' }]);
});

test('Deflate64 reaches 64 KiB back, where Deflate cannot', async () => {
  const text = join(noise(60_000), noise(60_000));
  const packed = zip({ a: text }, '-mm=Deflate64');
  expect(packed.length).toBeLessThan(70_000);
  await expectToUnpack('zip', packed, text);
});

describe('zstd', () => {
  /** A block of one sequence by tables of one state: no literals, and a match of 34 bytes from `distance` back. */
  function farMatch(distance) {
    const offset = distance + 3;
    const code = Math.floor(Math.log2(offset));
    const bits = Buffer.alloc(4);
    bits.writeUInt32LE(offset);
    const block = join([0, 1, 0b01010100, 0, code, 31], bits.subarray(0, (code >> 3) + 1));
    return join([(block.length << 3) | 0b101, 0, 0], block);
  }
  const stored = (text) => join([text.length << 3, text.length >> 5, 0], text);
  const SPACES = Buffer.from([0b010, 0, 16, 32]);
  const TEXT = 'This is copied from very far back.';
  const frame = (windowLog, blocks) =>
    join(
      [0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3],
      stored(TEXT),
      Buffer.alloc(4 * blocks, SPACES),
      farMatch(blocks * 2 ** 17 + TEXT.length),
    );

  test('a match from 40 MiB back, in a window of 2 GiB', async () => {
    await expectToUnpack('zstd', frame(31, 320), join(TEXT, Buffer.alloc(320 * 2 ** 17, ' '), TEXT));
  });

  test('a match from beyond the window is corrupt, and a window over the limit is refused', async () => {
    expect((await unpacked(engine, 'zstd', frame(20, 20))).flaws).toMatchObject([
      { cause: 'The zstd data is corrupt.' },
    ]);
    expect(await unpacked(engine, 'zstd', frame(32, 0))).toBeUndefined();
    const later = await unpacked(engine, 'zstd', join(zstdFrame('[1]'), frame(32, 0)));
    expect(`${later.bytes}`).toBe('[1]');
    expect(later.flaws).toMatchObject([{ cause: expect.stringContaining('limit of 2 GiB') }]);
  });

  test('a skippable frame may be larger than the input buffer, and stand anywhere', async () => {
    const skipped = join([0x5e, 0x2a, 0x4d, 0x18, 0, 0, 0x40, 0], noise(2 ** 22));
    await expectToUnpack('zstd', join(skipped, zstd('[1,'), skipped, zstd('2]'), skipped), '[1,2]');
  });

  test('a frame that needs a dictionary is named', async () => {
    const { flaws } = await unpacked(engine, 'zstd', Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 1, 0, 7, 1, 0, 0]));
    expect(flaws).toMatchObject([{ cause: expect.stringContaining('needs the dictionary') }]);
  });
});

test('xz: several blocks, no checksum, and a filter that Lode lacks', async () => {
  const text = realText(500_000);
  await expectToUnpack('xz', xz(text, '-ms=100k'), text);
  await expectToUnpack('xz', xz(text, '-mcrc=0'), text);
  const { flaws } = await unpacked(engine, 'xz', xz(text, '-mf=Delta:2'));
  expect(flaws).toMatchObject([{ cause: expect.stringContaining('a filter other than LZMA2') }]);
});

describe('bzip2', () => {
  test('a block whose head spells the mark of a block is not taken for two', async () => {
    // The head has a bit for each byte value that occurs: these values make the 48 bits of the mark.
    const bits = [...(0x314159265359).toString(2).padStart(48, '0')];
    const values = bits.flatMap((bit, value) => (bit === '1' ? [value] : []));
    // No run may be four long, as its length would be one more value.
    const text = Buffer.from(noise(400_000).map((byte, at) => values[2 * (byte % (values.length >> 1)) + (at % 2)]));
    const packed = bzip2(text, '-md=100k');
    const allBits = [...packed].map((byte) => byte.toString(2).padStart(8, '0')).join('');
    expect(allBits.split(bits.join('')).length - 1).toBeGreaterThanOrEqual(8);
    // The first stretch ends between the two marks of the first block.
    for (const writeBytes of [160, 2 ** 16]) await expectToUnpack('bzip2', packed, text, writeBytes);
  });

  test('a block with a wrong byte gives nothing, and those before it stay', async () => {
    const text = realText(450_000);
    const packed = bzip2(text, '-md=100k');
    packed[Math.floor(0.7 * packed.length)] ^= 16;
    const { bytes, flaws } = await unpacked(engine, 'bzip2', packed, 2 ** 14);
    expect(bytes.length).toBeGreaterThan(200_000);
    expect(bytes.equals(text.subarray(0, bytes.length))).toBe(true);
    expect(flaws).toEqual([{ cause: expect.stringContaining('corrupt'), suspect: undefined }]);
  });

  test("the stream's own checksum is held to", async () => {
    const packed = bzip2('[1]');
    packed[packed.length - 2] ^= 1;
    expect((await unpacked(engine, 'bzip2', packed)).flaws).toMatchObject([
      { cause: expect.stringContaining('checksum') },
    ]);
  });
});
