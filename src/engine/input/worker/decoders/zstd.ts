// The frames of RFC 8878. Builds of libzstd for WebAssembly stop at a window of 1 GiB, and `--long=31` needs 2.
import { createXXHash64, type IHasher } from 'hash-wasm';
import { ZSTD_BLOCK_BYTES } from '../../../../kernel/assembly/unpack/codes.ts';
import { binary } from '../../../../kernel/generated/zstd.ts';
import { corrupt, lacking, strayBytes } from '../../shared/decoder-errors.ts';
import { checkUnpackedSize, checkWindow } from '../../shared/size-checks.ts';
import { type Decoder, mismatchUnless } from './decoder.ts';
import { DecoderKernel, littleEndian } from './decoder-kernel.ts';

/** The exports of assembly/zstd.entry.ts. */
interface Exports {
  beginFrame(windowBytes: number): void;
  copyStored(from: number, length: number): number;
  repeatByte(from: number, count: number): number;
  decodeBlock(from: number, length: number): number;
}

type Input = DecoderKernel<Exports>;

const SIGNATURE = [0x28, 0xb5, 0x2f, 0xfd];
/** Whatever its lowest four bits are. */
const SKIPPABLE = 0x184d2a5f;
const FLAGS = { checksum: 4, reserved: 8, singleSegment: 32 };
const BLOCK = { stored: 0, repeated: 1, packed: 2 };

async function skipSkippableFrame(input: Input): Promise<boolean> {
  if (!(await input.load(4)) || (littleEndian(input.peek(4)) | 15) !== SKIPPABLE) return false;
  await input.skip(4);
  await input.skip(await input.number(4));
  return true;
}

async function readFrameHeader(input: Input) {
  const flags = await input.number(1);
  if (flags & FLAGS.reserved) throw corrupt('zstd');
  const window = flags & FLAGS.singleSegment ? undefined : await input.number(1);
  const dictionary = await input.number((1 << (flags & 3)) >> 1);
  if (dictionary !== 0) throw lacking('zstd', 'the dictionary that it was packed with');
  const sizeBytes = flags >> 6 === 0 && window !== undefined ? 0 : 1 << (flags >> 6);
  const size = (await input.number(sizeBytes)) + (sizeBytes === 2 ? 256 : 0);
  return {
    size: sizeBytes === 0 ? undefined : size,
    windowBytes: window === undefined ? size : 2 ** (7 + (window >> 3)) * (8 + (window & 7)),
    hasChecksum: (flags & FLAGS.checksum) !== 0,
  };
}

async function* blocks(input: Input): AsyncGenerator<Uint8Array, void> {
  const { copyStored, repeatByte, decodeBlock } = input.exports;
  for (let isLast = false; !isLast; ) {
    const header = await input.number(3);
    const [type, length] = [(header >> 1) & 3, header >> 3];
    isLast = (header & 1) === 1;
    if (type > BLOCK.packed || length > ZSTD_BLOCK_BYTES) throw corrupt('zstd');
    const step = type === BLOCK.stored ? copyStored : type === BLOCK.repeated ? repeatByte : decodeBlock;
    yield input.outputOf(step(await input.claim(type === BLOCK.repeated ? 1 : length), length));
  }
}

export const zstd: Decoder = async function* (packed, onChecked) {
  const packedBytes = packed.left;
  const input: Input = new DecoderKernel(binary, packed, 'zstd');
  let hasher: IHasher | undefined;
  do {
    if (await skipSkippableFrame(input)) continue;
    if (!(await input.takeSignature(SIGNATURE))) throw strayBytes('zstd');
    const { size, windowBytes, hasChecksum } = await readFrameHeader(input);
    checkWindow(windowBytes);
    checkUnpackedSize(size ?? 0, packedBytes);
    input.exports.beginFrame(windowBytes);
    if (hasChecksum) hasher ??= await createXXHash64();
    const hash = hasChecksum ? hasher?.init() : undefined;

    let length = 0;
    for await (const bytes of blocks(input)) {
      hash?.update(bytes);
      length += bytes.length;
      yield bytes;
    }
    const checksum = hash && littleEndian(hash.digest('binary').subarray(4).reverse());
    const isRight = checksum === undefined || checksum === (await input.number(4));
    if (isRight && length !== (size ?? length)) onChecked('The zstd data is corrupt: it is not as long as it says.');
    else onChecked(mismatchUnless(isRight, 'zstd'));
  } while (await input.skipZeros());
};
