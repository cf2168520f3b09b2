import { STEP_CORRUPT, STEP_DONE, STEP_NEEDS_INPUT } from '../../../../kernel/assembly/unpack/codes.ts';
import { binary } from '../../../../kernel/generated/inflate.ts';
import { cutOff } from '../../shared/decoder-errors.ts';
import { DecoderKernel, type Variable } from './decoder-kernel.ts';
import type { PackedReader } from './packed-reader.ts';

/** The exports of assembly/inflate.entry.ts, which describes them. */
interface Exports {
  defineSymbols(isDeflate64: boolean): void;
  beginStream(): void;
  inflate(from: number, inputEnd: number): number;
  place: Variable;
}

export class Inflater extends DecoderKernel<Exports> {
  constructor(packed: PackedReader, packing: string, { isDeflate64 = false } = {}) {
    super(binary, packed, packing);
    this.exports.defineSymbols(isDeflate64);
  }

  /** Unpacks one Deflate stream, and stops at the byte after it. */
  async *stream(): AsyncGenerator<Uint8Array, void> {
    const { beginStream, inflate, place } = this.exports;
    beginStream();
    for (let usedBits = 0; ; ) {
      const outcome = inflate(8 * this.position + usedBits, this.end);
      this.position = place.value >> 3;
      usedBits = place.value & 7;
      // What came before the corruption is output like any other.
      if (outcome === STEP_CORRUPT) yield this.output;
      yield this.outputOf(outcome);
      if (outcome === STEP_NEEDS_INPUT && !(await this.load(this.loadedBytes + 1))) throw cutOff(this.packing);
      if (outcome !== STEP_DONE) continue;
      if (usedBits > 0) this.position++;
      return;
    }
  }
}
