import { INPUT_BYTES, STEP_CORRUPT, STEP_OUT_OF_MEMORY } from '../../../../kernel/assembly/unpack/codes.ts';
import { instantiate } from '../../../../kernel/instantiate.ts';
import { LimitError, mebibytes } from '../../../document/limits.ts';
import { corrupt, cutOff } from '../../shared/decoder-errors.ts';
import { type PackedReader, READ_BYTES } from './packed-reader.ts';

export type Variable = { readonly value: number };

interface Buffers {
  memory: WebAssembly.Memory;
  INPUT: Variable;
  outputStart: Variable;
  outputEnd: Variable;
}

/**
 * A decoder's kernel, with packed bytes passing through its input. The format's headers are read here, and its blocks
 * there. Each use has a kernel of its own, so that a large window is let go with it.
 */
export class DecoderKernel<Exports> {
  readonly exports: Exports & Buffers;
  /** The addresses of the next packed byte, and of the end of those that are loaded. */
  position: number;
  end: number;
  readonly #packed: PackedReader;
  readonly packing: string;
  #memory: Uint8Array<ArrayBuffer>;

  /** `packing` is the format's name in messages. */
  constructor(binary: string, packed: PackedReader, packing: string) {
    this.exports = instantiate<Exports & Buffers>(binary);
    this.position = this.end = this.exports.INPUT.value;
    this.#packed = packed;
    this.packing = packing;
    this.#memory = new Uint8Array(this.exports.memory.buffer);
  }

  /** Of the next packed byte, in the source. */
  get offset(): number {
    return this.#packed.offset - this.loadedBytes;
  }

  get loadedBytes(): number {
    return this.end - this.position;
  }

  /** Packed bytes that are loaded. They hold until more are. */
  peek(count = this.loadedBytes): Uint8Array {
    return this.#bytes(this.position, Math.min(this.end, this.position + count));
  }

  /** Loads at least so many bytes. False if there are not that many. */
  async load(count: number): Promise<boolean> {
    const kept = this.loadedBytes;
    if (kept >= count || this.#packed.left === 0) return kept >= count;
    const start = this.exports.INPUT.value;
    const input = this.#bytes(start, start + Math.min(INPUT_BYTES, count + READ_BYTES));
    input.set(this.peek());
    this.position = start;
    this.end = start + kept + (await this.#packed.read(input.subarray(kept))).length;
    return this.loadedBytes >= count;
  }

  /** Passes over the next bytes, and gives their address. */
  async claim(count: number): Promise<number> {
    if (this.loadedBytes < count && !(await this.load(count))) throw cutOff(this.packing);
    this.position += count;
    return this.position - count;
  }

  /** The next bytes. They hold until more are loaded. */
  async take(count: number): Promise<Uint8Array> {
    const start = await this.claim(count);
    return this.#bytes(start, start + count);
  }

  /** Little-endian, and exact up to 2^53. */
  async number(bytes: number): Promise<number> {
    return littleEndian(await this.take(bytes));
  }

  async skip(count: number): Promise<void> {
    for (let left = count; left > 0; left -= READ_BYTES) await this.claim(Math.min(left, READ_BYTES));
  }

  /** Tapes and some servers pad a file with zeros. False if nothing else follows. */
  async skipZeros(): Promise<boolean> {
    while (await this.load(1)) {
      const zeros = this.peek().findIndex((byte) => byte !== 0);
      this.position = zeros < 0 ? this.end : this.position + zeros;
      if (zeros >= 0) return true;
    }
    return false;
  }

  /** Passes over the signature if it comes next. Half of it at the very end counts as data that is cut off. */
  async takeSignature(signature: readonly number[]): Promise<boolean> {
    await this.load(signature.length);
    const isThere = this.peek(signature.length).every((byte, at) => byte === signature[at]);
    if (isThere) await this.claim(signature.length);
    return isThere;
  }

  /** What the last step wrote. It holds until the next. */
  get output(): Uint8Array {
    return this.#bytes(this.exports.outputStart.value >>> 0, this.exports.outputEnd.value >>> 0);
  }

  /** Throws if a step has failed, and else gives its output. */
  outputOf(outcome: number): Uint8Array {
    if (outcome === STEP_CORRUPT) throw corrupt(this.packing);
    if (outcome !== STEP_OUT_OF_MEMORY) return this.output;
    const held = mebibytes(this.exports.memory.buffer.byteLength);
    throw new LimitError(`The ${this.packing} data needs more than the ${held} of memory that Lode could get.`);
  }

  #bytes(start: number, end: number): Uint8Array<ArrayBuffer> {
    // Growing the memory empties every view of it.
    if (this.#memory.length === 0) this.#memory = new Uint8Array(this.exports.memory.buffer);
    return this.#memory.subarray(start, end);
  }
}

export const littleEndian = (bytes: Uint8Array) => bytes.reduceRight((number, byte) => 256 * number + byte, 0);
