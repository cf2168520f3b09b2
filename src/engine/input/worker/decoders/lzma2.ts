import { binary } from '../../../../kernel/generated/lzma.ts';
import { corrupt } from '../../shared/decoder-errors.ts';
import { DecoderKernel } from './decoder-kernel.ts';
import type { PackedReader } from './packed-reader.ts';

/** The exports of assembly/lzma.entry.ts, which describes them. */
interface Exports {
  resetWindow(bytes: number): void;
  resetState(): void;
  setProperties(byte: number): number;
  copyStored(from: number, length: number): number;
  decodeChunk(from: number, length: number, unpackedLength: number, position: number): number;
}

/** What a chunk's first byte says. Each packed kind does what the ones before it do too. */
const CHUNK = {
  end: 0,
  storedInNewWindow: 1,
  stored: 2,
  packed: 0x80,
  newState: 0xa0,
  newProperties: 0xc0,
  newWindow: 0xe0,
};

export class Lzma2Decoder extends DecoderKernel<Exports> {
  constructor(packed: PackedReader) {
    super(binary, packed, 'xz');
  }

  /** Unpacks chunks, and stops after the one that ends them. */
  async *stream(windowBytes: number): AsyncGenerator<Uint8Array, void> {
    const { resetWindow, resetState, setProperties, copyStored, decodeChunk } = this.exports;
    let position: number | undefined;
    let hasProperties = false;
    for (let kind = await this.number(1); kind !== CHUNK.end; kind = await this.number(1)) {
      if (kind === CHUNK.storedInNewWindow || kind >= CHUNK.newWindow) {
        resetWindow(windowBytes);
        position = 0;
        hasProperties = false;
      }
      if (position === undefined || (kind > CHUNK.stored && kind < CHUNK.packed)) throw corrupt('xz');

      let unpackedLength = await this.#length();
      if (kind < CHUNK.packed) {
        yield this.outputOf(copyStored(await this.claim(unpackedLength), unpackedLength));
      } else {
        unpackedLength += (kind & 31) << 16;
        const length = await this.#length();
        if (kind >= CHUNK.newProperties) hasProperties = setProperties(await this.number(1)) === 1;
        if (!hasProperties) throw corrupt('xz');
        if (kind >= CHUNK.newState) resetState();
        yield this.outputOf(decodeChunk(await this.claim(length), length, unpackedLength, position));
      }
      position += unpackedLength;
    }
  }

  async #length(): Promise<number> {
    const [high = 0, low = 0] = await this.take(2);
    return 256 * high + low + 1;
  }
}
