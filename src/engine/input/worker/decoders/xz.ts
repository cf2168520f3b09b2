// The .xz file format, version 1.2: streams, each a header, blocks of LZMA2, an index of them and a footer.
import { crc32 } from '../../../../kernel/crc32.ts';
import { corrupt, cutOff, lacking, strayBytes } from '../../shared/decoder-errors.ts';
import { checkUnpackedSize, checkWindow } from '../../shared/size-checks.ts';
import { type Decoder, mismatchUnless, type OnChecked } from './decoder.ts';
import { littleEndian } from './decoder-kernel.ts';
import { Lzma2Decoder } from './lzma2.ts';
import { CHECKS, type Check } from './xz-checks.ts';

const SIGNATURE = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const FOOTER_SIGNATURE = 0x5a59;
const LZMA2 = 0x21;
const BLOCK_FLAGS = { moreFilters: 3, reserved: 0x3c, packedSize: 0x40, size: 0x80 };
const LONGEST_NUMBER = 9;

/** What a stream's index has to agree with. */
interface Totals {
  blocks: number;
  packedBytes: number;
  bytes: number;
}

function assertSound(isSound: boolean): void {
  if (!isSound) throw corrupt('xz');
}

/** Reads numbers of seven bits a byte, lowest first. */
class Numbers {
  used = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  next(): number {
    for (let number = 0, position = 0; position < LONGEST_NUMBER; position++) {
      const byte = this.#bytes[this.used++] ?? 0;
      number += (byte & 127) * 128 ** position;
      if (byte < 128) return number;
    }
    throw corrupt('xz');
  }
}

/** Bytes that their CRC-32 follows. */
async function takeChecked(input: Lzma2Decoder, count: number): Promise<Uint8Array> {
  const bytes = await input.take(count + 4);
  assertSound(crc32(bytes.subarray(0, count)) === littleEndian(bytes.subarray(count)));
  return bytes.subarray(0, count);
}

async function takePadding(input: Lzma2Decoder, start: number): Promise<Uint8Array> {
  const padding = await input.take((start - input.offset) & 3);
  assertSound(!padding.some(Boolean));
  return padding;
}

function readBlockHeader(header: Uint8Array) {
  const [, flags = 0] = header;
  assertSound((flags & BLOCK_FLAGS.reserved) === 0);
  const numbers = new Numbers(header.subarray(2));
  const packedSize = flags & BLOCK_FLAGS.packedSize ? numbers.next() : undefined;
  const size = flags & BLOCK_FLAGS.size ? numbers.next() : undefined;
  if (flags & BLOCK_FLAGS.moreFilters || numbers.next() !== LZMA2) throw lacking('xz', 'a filter other than LZMA2');
  assertSound(numbers.next() === 1);
  const window = numbers.next();
  return { packedSize, size, windowBytes: (2 + (window & 1)) * 2 ** ((window >> 1) + 11) };
}

/** An index starts with a zero, where a block starts with the length of its header. */
async function nextHeaderLength(input: Lzma2Decoder): Promise<number> {
  if (!(await input.load(1))) throw cutOff('xz');
  return 4 * littleEndian(input.peek(1));
}

async function* blocks(input: Lzma2Decoder, check: Check, fileBytes: number, onChecked: OnChecked) {
  const totals: Totals = { blocks: 0, packedBytes: 0, bytes: 0 };
  for (let length = await nextHeaderLength(input); length > 0; length = await nextHeaderLength(input)) {
    const { packedSize, size, windowBytes } = readBlockHeader(await takeChecked(input, length));
    checkWindow(windowBytes);
    checkUnpackedSize(size ?? 0, fileBytes);
    const start = input.offset;
    let bytes = 0;
    for await (const chunk of input.stream(windowBytes)) {
      check.add(chunk);
      bytes += chunk.length;
      yield chunk;
    }
    const packedBytes = input.offset - start;
    assertSound(bytes === (size ?? bytes) && packedBytes === (packedSize ?? packedBytes));
    await takePadding(input, start);
    const checksum = check.finish();
    const given = await input.take(checksum.length);
    onChecked(mismatchUnless(given.join() === checksum.join(), 'xz'));
    totals.blocks++;
    totals.packedBytes += length + 4 + packedBytes + checksum.length;
    totals.bytes += bytes;
  }
  return totals;
}

async function verifyIndex(input: Lzma2Decoder, totals: Totals): Promise<void> {
  const start = input.offset;
  let checksum = crc32(await input.take(1));
  async function next(): Promise<number> {
    await input.load(LONGEST_NUMBER);
    const numbers = new Numbers(input.peek(LONGEST_NUMBER));
    const number = numbers.next();
    checksum = crc32(await input.take(numbers.used), checksum);
    return number;
  }

  assertSound((await next()) === totals.blocks);
  let { packedBytes, bytes } = totals;
  for (let block = 0; block < totals.blocks; block++) {
    packedBytes -= await next();
    bytes -= await next();
  }
  checksum = crc32(await takePadding(input, start), checksum);
  assertSound(packedBytes === 0 && bytes === 0 && checksum === (await input.number(4)));
}

async function verifyFooter(input: Lzma2Decoder, indexBytes: number, flags: number): Promise<void> {
  const footer = await input.take(12);
  const field = (from: number, to: number) => littleEndian(footer.subarray(from, to));
  assertSound(field(0, 4) === crc32(footer.subarray(4, 10)) && field(10, 12) === FOOTER_SIGNATURE);
  assertSound(4 * (field(4, 8) + 1) === indexBytes && field(8, 10) === flags);
}

export const xz: Decoder = async function* (packed, onChecked) {
  const fileBytes = packed.left;
  const input = new Lzma2Decoder(packed);
  const checks = new Map<number, Check | undefined>();
  do {
    if (!(await input.takeSignature(SIGNATURE))) throw strayBytes('xz');
    const flags = littleEndian(await takeChecked(input, 2));
    const check = checks.get(flags) ?? (await CHECKS[flags / 256]?.());
    if (!check) throw lacking('xz', 'a newer kind of checksum');
    checks.set(flags, check);

    const totals = yield* blocks(input, check, fileBytes, onChecked);
    const indexStart = input.offset;
    await verifyIndex(input, totals);
    await verifyFooter(input, input.offset - indexStart, flags);
  } while (await input.skipZeros());
};
