import { NO_KEY, TEXT_BYTES } from '../../../kernel/assembly/profile/codes.ts';
import { decodeHead, decodeText } from '../../document/strings.ts';
import type { Sample } from '../shared/types.ts';

/** Reads the numbers and texts of a summary in turn. See src/kernel/assembly/profile/wire.ts. */
export class SummaryReader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #at = 0;

  constructor(summary: Uint8Array) {
    this.#bytes = summary;
    this.#view = new DataView(summary.buffer, summary.byteOffset, summary.length);
  }

  number(): number {
    this.#at += 8;
    return this.#view.getFloat64(this.#at - 8, true);
  }

  numbers(count: number): number[] {
    return Array.from({ length: count }, () => this.number());
  }

  /** Without a copy. */
  manyNumbers(count: number): Float64Array {
    this.#at += 8 * count;
    return new Float64Array(this.#bytes.buffer, this.#bytes.byteOffset + this.#at - 8 * count, count);
  }

  bytes(): Uint8Array | undefined {
    const length = this.number();
    if (length === NO_KEY) return undefined;
    const start = this.#at;
    this.#at += 8 * Math.ceil(length / 8);
    return this.#bytes.subarray(start, start + length);
  }

  text(): string | undefined {
    const bytes = this.bytes();
    return bytes && decodeText(bytes);
  }
}

/** From the head of a text, which is a string's value or else any other scalar as written. */
export function sampleOf(head: Uint8Array, isString: boolean): Sample {
  const isCut = head.length > TEXT_BYTES;
  const text = isCut ? decodeHead(head.subarray(0, TEXT_BYTES)) : decodeText(head);
  return { json: isString ? JSON.stringify(text) : text, ...(isCut && { truncated: true }) };
}
