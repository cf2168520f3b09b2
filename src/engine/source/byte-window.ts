import { readSpan } from './read.ts';
import type { Source } from './source.ts';

/** A stretch of a source held in memory, for code that walks through it a byte at a time. */
export class ByteWindow {
  readonly source: Source;
  bytes = new Uint8Array();
  /** The offset of `bytes[0]`. */
  origin = 0;
  readonly #length: number;
  readonly #lookAhead: number;

  /** `lookAhead` more bytes are held past the window's end, where the source has them. */
  constructor(source: Source, length: number, lookAhead = 0) {
    this.source = source;
    this.#length = length;
    this.#lookAhead = lookAhead;
  }

  get end(): number {
    return this.origin + Math.min(this.bytes.length, this.#length);
  }

  holds(offset: number): boolean {
    return offset >= this.origin && offset < this.end;
  }

  async moveTo(offset: number): Promise<void> {
    if (this.holds(offset)) return;
    this.bytes = await readSpan(this.source, { start: offset, end: offset + this.#length + this.#lookAhead });
    this.origin = offset;
  }

  /**
   * Shows `look` the bytes from `from` to `to`, part by part, until it returns a position in its part.
   * Returns that as an offset, or else `to`.
   */
  async search(from: number, to: number, look: (part: Uint8Array) => number): Promise<number> {
    for (let start = from; start < to; start = this.end) {
      await this.moveTo(start);
      const position = look(this.bytes.subarray(start - this.origin, Math.min(to, this.end) - this.origin));
      if (position >= 0) return start + position;
    }
    return to;
  }
}
