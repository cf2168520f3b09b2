import { COLON, COMMA, SPACE } from '../../../kernel/assembly/scan/bytes.ts';
import { CHILD_INTS } from '../../../kernel/assembly/scan/codes.ts';
import { childLister } from '../../../kernel/child-lister.ts';
import { inputArea } from '../../../kernel/input-area.ts';
import { type Batch, kindStartingWith, type Row } from '../../document/node.ts';
import { decodeText, unescapeString, writtenText } from '../../document/strings.ts';
import { KIND_CODES } from '../../index/shared/kind-codes.ts';
import { readInto, readSpan } from '../../source/read.ts';
import type { Source, Span } from '../../source/source.ts';
import { PREVIEW_BYTES, preview } from './preview.ts';

export interface ListingRequest {
  readonly source: Source;
  readonly batch: Batch;
  /** The index's stride. */
  readonly stride: number;
  /** Up to this size a batch is read whole. A larger one must be a single segment, of which only the start is read. */
  readonly wholeUpTo?: number;
}

const TAIL_BYTES = 4096;

/** Where a batch's last value ends: before any white space and comma. */
async function lastValueEnd(source: Source, batch: Batch): Promise<number> {
  for (let end = batch.end; ; end -= TAIL_BYTES) {
    const start = Math.max(batch.start, end - TAIL_BYTES);
    const tail = await readSpan(source, { start, end });
    const last = tail.findLastIndex((byte) => byte > SPACE && byte !== COMMA);
    if (last >= 0 || start === batch.start) return start + last + 1;
  }
}

/** The children of a batch. It reads the kernel's memory, so it is good until the next listing is made. */
export class Listing {
  readonly batch: Batch;
  readonly #bytes: Uint8Array;
  readonly #children: Int32Array;
  readonly #lastEnd: number | undefined;

  private constructor(batch: Batch, bytes: Uint8Array, children: Int32Array, lastEnd?: number) {
    this.batch = batch;
    this.#bytes = bytes;
    this.#children = children;
    this.#lastEnd = lastEnd;
  }

  static async of({ source, batch, stride, wholeUpTo = 0 }: ListingRequest): Promise<Listing> {
    const kernel = childLister();
    const whole = batch.end - batch.start;
    // Enough of the last child to preview it, and all of it if it is too small for the index to know it.
    const lastChildBytes = Math.max(stride, PREVIEW_BYTES);
    let length = whole <= wholeUpTo ? whole : Math.min(whole, stride + lastChildBytes + PREVIEW_BYTES);
    for (; ; length = Math.min(whole, 2 * length)) {
      const { address, bytes, output } = inputArea(kernel, length);
      await readInto(source, batch.start, bytes);
      const outputEnd = kernel.listChildren(address, address + length, KIND_CODES[batch.kind], output);
      const children = new Int32Array(kernel.memory.buffer, output, (outputEnd - output) / 4);
      const listed = new Uint8Array(kernel.memory.buffer, address, length);
      if (length === whole) return new Listing(batch, listed, children);

      const lastStart = children[(batch.count - 1) * CHILD_INTS + 1];
      if (lastStart !== undefined && lastStart + lastChildBytes <= length) {
        return new Listing(batch, listed, children, await lastValueEnd(source, batch));
      }
    }
  }

  /** Where the child's key starts, or else its value. `position` counts from the batch's first child. */
  memberStart(position: number): number {
    return this.batch.start + this.#field(position, 0);
  }

  /** Where its value starts and ends. */
  span(position: number): Span {
    const { start: origin, count } = this.batch;
    const end = (position === count - 1 ? this.#lastEnd : undefined) ?? origin + this.#field(position, 2);
    return { start: origin + this.#field(position, 1), end };
  }

  key(position: number): string | undefined {
    const literal = this.#keyLiteral(position);
    return literal && unescapeString(literal);
  }

  #keyLiteral(position: number): string | undefined {
    if (this.batch.kind !== 'object') return undefined;
    const member = this.#bytes.subarray(this.#field(position, 0), this.#field(position, 1));
    return decodeText(member.subarray(0, member.lastIndexOf(COLON)));
  }

  /** For a container that the index knows, `end` and `childCount` are the index's to give. */
  row(position: number): Row {
    const { start: origin, firstIndex } = this.batch;
    const { start, end } = this.span(position);
    const head = this.#bytes.subarray(start - origin, Math.min(end, start + PREVIEW_BYTES) - origin);
    const literal = this.#keyLiteral(position);
    const writtenKey = literal && writtenText(literal);
    return {
      kind: kindStartingWith(String.fromCharCode(head[0] ?? 0)),
      start,
      end,
      childCount: this.#field(position, 3),
      complete: true,
      index: firstIndex + position,
      ...(literal && { key: unescapeString(literal), keyStart: this.memberStart(position) }),
      ...(writtenKey && { writtenKey }),
      preview: preview(head, head.length < end - start),
    };
  }

  #field(position: number, field: number): number {
    return this.#children[position * CHILD_INTS + field] ?? 0;
  }
}
