// A bzip2 stream is a signature, blocks, and an end mark with a checksum of their checksums.
import { INPUT_BYTES, STEP_NEEDS_INPUT } from '../../../../kernel/assembly/unpack/codes.ts';
import { binary } from '../../../../kernel/generated/bzip2.ts';
import { StreamChecksum, type StreamEvent } from '../../shared/bzip2-checksum.ts';
import { Breakage, corrupt, cutOff, strayBytes } from '../../shared/decoder-errors.ts';
import { type Decoder, mismatchUnless } from './decoder.ts';
import { DecoderKernel, type Variable } from './decoder-kernel.ts';
import { type PackedReader, READ_BYTES } from './packed-reader.ts';

/** The exports of assembly/bzip2.entry.ts, which describes them. */
interface Exports {
  bitsAt(place: number, count: number): number;
  findBlock(from: number, to: number): number;
  decodeBlock(from: number, inputEnd: number): number;
  place: Variable;
  checksum: Variable;
}

const SIGNATURE = [...'BZh'].map((letter) => letter.charCodeAt(0));
const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
const MARK_BITS = 48;
/** A mark and a checksum. */
const HEADER_BITS = MARK_BITS + 32;

/** Its places are counted in bits from the start of the source. */
export class Bzip2Reader extends DecoderKernel<Exports> {
  /** Of the byte at `position`. */
  #usedBits: number;

  constructor(packed: PackedReader, usedBits = 0) {
    super(binary, packed, 'bzip2');
    this.#usedBits = usedBits;
  }

  get place(): number {
    return 8 * this.offset + this.#usedBits;
  }

  async beginStream(): Promise<void> {
    if (!(await this.takeSignature(SIGNATURE))) throw strayBytes('bzip2');
    const [level = 0] = await this.take(1);
    if (!/[1-9]/.test(String.fromCharCode(level))) throw corrupt('bzip2');
  }

  /** Moves on to what looks like a block, if one starts before `until`. Packed data may look so by chance. */
  async findBlock(until: number): Promise<boolean> {
    while (this.place < until && (await this.load(HEADER_BITS / 8))) {
      const to = Math.min(8 * this.end - MARK_BITS, this.#inKernel + until - this.place);
      const found = this.exports.findBlock(this.#inKernel, to);
      this.#moveTo(found);
      if (found < to) return true;
    }
    return false;
  }

  /** Gives only blocks that match their checksums. Returns true at a block from `until` on, and false at the end. */
  async *blocks(until: number, onEvent: (event: StreamEvent) => void): AsyncGenerator<Uint8Array, boolean> {
    for (;;) {
      if (!(await this.load(Math.ceil((this.#usedBits + HEADER_BITS) / 8)))) throw cutOff('bzip2');
      const bits = (after: number, count: number) => this.exports.bitsAt(this.#inKernel + after, count) >>> 0;
      const mark = bits(0, 16) * 2 ** 32 + bits(16, 32);
      const checksum = bits(MARK_BITS, 32);
      if (mark === END_MARK) {
        onEvent({ endsStream: true, checksum });
        this.#moveTo(8 * Math.ceil((this.#inKernel + HEADER_BITS) / 8));
        if (!(await this.skipZeros())) return false;
        await this.beginStream();
        continue;
      }
      if (mark !== BLOCK_MARK) throw corrupt('bzip2');
      if (this.place >= until) return true;
      yield await this.#decodeBlock(checksum);
      onEvent({ endsStream: false, checksum });
    }
  }

  /** A block does not say how long it is. Nearly all are far shorter than they may be. */
  async #decodeBlock(checksum: number): Promise<Uint8Array> {
    for (const length of [READ_BYTES, INPUT_BYTES]) {
      await this.load(length);
      const outcome = this.exports.decodeBlock(this.#inKernel + HEADER_BITS, this.end);
      if (outcome === STEP_NEEDS_INPUT) continue;
      const output = this.outputOf(outcome);
      // One wrong bit scrambles a whole block, so nothing of it is given.
      const mismatch = mismatchUnless(this.exports.checksum.value >>> 0 === checksum, 'bzip2');
      if (mismatch) throw new Breakage(mismatch, { isCorrupt: true });
      this.#moveTo(this.exports.place.value);
      return output;
    }
    throw cutOff('bzip2');
  }

  get #inKernel(): number {
    return 8 * this.position + this.#usedBits;
  }

  #moveTo(placeInKernel: number): void {
    this.position = placeInKernel >> 3;
    this.#usedBits = placeInKernel & 7;
  }
}

/** On one thread, as in a zip archive. */
export const bzip2: Decoder = async function* (packed, onChecked) {
  const reader = new Bzip2Reader(packed);
  const checksum = new StreamChecksum();
  await reader.beginStream();
  yield* reader.blocks(Number.POSITIVE_INFINITY, (event) => onChecked(checksum.add(event)));
};
