import { type OnwardReader, readOnward } from '../../../source/read-in-sequence.ts';
import type { Source, Span } from '../../../source/source.ts';

/** Little enough that progress is smooth, and that what was read is still in the cache when it is decoded. */
export const READ_BYTES = 2 ** 19;

/** Reads a span of a source once, from start to end. */
export class PackedReader {
  /** Of the next byte. */
  offset: number;
  readonly #end: number;
  readonly #reader: OnwardReader;

  constructor(source: Source, span: Span = { start: 0, end: source.size }) {
    this.offset = span.start;
    this.#end = span.end;
    this.#reader = readOnward(source, span, 0);
  }

  get left(): number {
    return this.#end - this.offset;
  }

  /** Fills as much of `target` as there are bytes for, and gives that part. */
  async read(target: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
    const part = target.subarray(0, Math.min(target.length, this.left));
    await this.#reader.read(this.offset, part);
    this.offset += part.length;
    return part;
  }

  /** Each chunk holds only until the next is asked for. */
  async *chunks(): AsyncGenerator<Uint8Array, void> {
    const buffer = new Uint8Array(Math.min(READ_BYTES, this.left));
    while (this.left > 0) yield await this.read(buffer);
  }

  close(): void {
    this.#reader.close();
  }
}
