import type { Sizes } from '../query/plan/job.ts';
import { OTHERS } from './shared/counts.ts';
import type { ColumnPath, TimeUnit } from './shared/types.ts';
import type { Numbers, Piece } from './worker/count-chunk.ts';
import type { CodedField } from './worker/encode-batch.ts';

/** One field of every record as a number: an instant, or else a code that stands for its value. */
export class StoredColumn {
  readonly path: ColumnPath;
  readonly time: TimeUnit | undefined;
  /** Their JSON, by code. */
  readonly values = [OTHERS];
  /** It is then given up. */
  hasTooManyValues = false;
  /** It is stored however long that takes. */
  isInsisted = false;
  /** How many records it holds. */
  length = 0;
  /** The full chunks. Each may be replaced by the place that it has been written to. */
  readonly chunks: Piece[] = [];
  readonly #codes = new Map([[OTHERS, 0]]);
  #last: Numbers | undefined;

  constructor(path: ColumnPath, time?: TimeUnit) {
    this.path = path;
    this.time = time;
  }

  /** -1 if no record has the value. */
  codeOf(json: string): number {
    return this.#codes.get(json) ?? -1;
  }

  #addValue(json: string): number {
    this.#codes.set(json, this.values.length);
    return this.values.push(json) - 1;
  }

  /** Takes a batch's own codes, and changes them in place. `left` is how many records are still to come, with these. */
  addCoded(field: CodedField | undefined, left: number, sizes: Sizes): void {
    const listed = field?.values.length ?? 0;
    const isCostly =
      listed > sizes.facetValues / 20 && (listed * left) / (field?.codes.length ?? 1) > sizes.facetListings;
    const own = (field?.values ?? []).map((json) => this.#codes.get(json) ?? this.#addValue(json));
    this.hasTooManyValues = !field || this.values.length > sizes.facetValues + 1 || (isCostly && !this.isInsisted);
    if (!field || this.hasTooManyValues) return;
    const { codes } = field;
    for (let at = 0; at < codes.length; at++) codes[at] = own[codes[at] ?? 0] ?? 0;
    this.add(codes, sizes.chunkRecords);
  }

  add(numbers: Uint16Array | Float64Array, chunkRecords: number): void {
    for (let done = 0; done < numbers.length; ) {
      this.#last ??= this.time ? new Float64Array(chunkRecords) : new Uint16Array(chunkRecords);
      const filled = this.length % chunkRecords;
      const part = numbers.subarray(done, done + chunkRecords - filled);
      this.#last.set(part, filled);
      this.length += part.length;
      done += part.length;
      if (filled + part.length < chunkRecords) break;
      this.chunks.push(this.time || this.values.length > 256 ? this.#last.slice() : new Uint8Array(this.#last));
    }
  }

  /** Of records that are all in one chunk. */
  piece(from: number, to: number, chunkRecords: number): Piece {
    const chunk = this.chunks[Math.floor(from / chunkRecords)] ?? this.#last ?? new Uint8Array();
    const [first, end] = [from % chunkRecords, (from % chunkRecords) + to - from];
    if (!('source' in chunk)) return chunk.slice(first, end);
    const { span, width } = chunk;
    return { ...chunk, span: { start: span.start + first * width, end: span.start + end * width } };
  }
}
