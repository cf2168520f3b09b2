import { countUpTo } from '../../common/count-up-to.ts';
import type { Span } from '../source/source.ts';
import { compose, copyPieces, flipped, type Pieces, PiecesWriter, startsOf } from './pieces.ts';

/** Bytes that two versions both have, side by side. */
export interface SharedStretch extends Span {
  /** Where they start in the other version. */
  readonly otherStart: number;
}

/** One version of a text: the addresses of its bytes, in their order. */
export class PieceTable {
  readonly #pieces: Pieces;
  /** Where each piece starts, and where the last ends. */
  readonly starts: Float64Array<ArrayBuffer>;
  /** The original's size, and so the first address of what edits brought. */
  readonly firstAdded: number;
  #sorted: { readonly addresses: Float64Array; readonly pieces: Uint32Array } | undefined;

  private constructor(pieces: Pieces, firstAdded: number) {
    this.#pieces = pieces;
    this.starts = startsOf(pieces);
    this.firstAdded = firstAdded;
  }

  static original(size: number): PieceTable {
    return new PieceTable(size > 0 ? Float64Array.of(flipped(0), size) : new Float64Array(), size);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  get size(): number {
    return this.startOf(this.count);
  }

  startOf(piece: number): number {
    return this.starts[piece] ?? 0;
  }

  addressOf(piece: number): number {
    return flipped(this.#pieces[2 * piece] ?? 0);
  }

  lengthOf(piece: number): number {
    return this.#pieces[2 * piece + 1] ?? 0;
  }

  pieceAt(offset: number): number {
    return countUpTo(this.starts, offset) - 1;
  }

  after(changes: readonly Pieces[]): PieceTable {
    return changes.length > 0 ? new PieceTable(compose([this.#pieces, compose(changes)]), this.firstAdded) : this;
  }

  /** A stretch, as pieces that are all addresses. */
  slice({ start, end }: Span): Pieces {
    const writer = new PiecesWriter();
    copyPieces(this.#pieces, this.starts, start, end, writer);
    return writer.finish();
  }

  addressAt(offset: number): number {
    const piece = this.pieceAt(offset);
    return this.addressOf(piece) + offset - this.startOf(piece);
  }

  /** Undefined if this version does not have the byte. */
  offsetOf(address: number): number | undefined {
    const piece = this.#pieceBefore(address);
    if (piece === undefined || address >= this.addressOf(piece) + this.lengthOf(piece)) return undefined;
    return this.startOf(piece) + address - this.addressOf(piece);
  }

  /** Where a byte of the original is, or else where it would be: after the nearest before it that is left. */
  offsetNear(address: number): number {
    const piece = this.#pieceBefore(address);
    if (piece === undefined) return 0;
    return this.startOf(piece) + Math.min(address - this.addressOf(piece), this.lengthOf(piece));
  }

  /** Where a stretch of another version starts in this one, if all of it is here, unchanged. */
  find(other: PieceTable, span: Span): number | undefined {
    const start = this.offsetOf(other.addressAt(span.start));
    const end = (start ?? this.size) + span.end - span.start;
    if (start === undefined || end > this.size) return undefined;
    const [ours, theirs] = [this.slice({ start, end }), other.slice(span)];
    return ours.length === theirs.length && ours.every((number, at) => number === theirs[at]) ? start : undefined;
  }

  /** All that this version has in common with another, in this one's order. */
  *sharedWith(other: PieceTable): Generator<SharedStretch> {
    const { addresses, pieces } = other.#byAddress;
    // Of the original's pieces, and of the added ones: that after the last found, which mostly spares the search.
    const likely = [0, 0];
    let last: { start: number; end: number; otherStart: number } | undefined;
    for (let piece = 0; piece < this.count; piece++) {
      const from = this.addressOf(piece);
      const to = from + this.lengthOf(piece);
      const kind = Number(from >= this.firstAdded);
      let at = likely[kind] ?? 0;
      if (addresses[at] !== from) at = Math.max(0, countUpTo(addresses, from) - 1);
      for (; (addresses[at] ?? to) < to; likely[kind] = ++at) {
        const theirs = pieces[at] ?? 0;
        const first = Math.max(from, other.addressOf(theirs));
        const length = Math.min(to, other.addressOf(theirs) + other.lengthOf(theirs)) - first;
        if (length <= 0) continue;
        const start = this.startOf(piece) + first - from;
        const otherStart = other.startOf(theirs) + first - other.addressOf(theirs);
        if (last?.end === start && last.otherStart - last.start === otherStart - start) last.end += length;
        else {
          if (last) yield last;
          last = { start, end: start + length, otherStart };
        }
      }
    }
    if (last) yield last;
  }

  #pieceBefore(address: number): number | undefined {
    const { addresses, pieces } = this.#byAddress;
    return pieces[countUpTo(addresses, address) - 1];
  }

  get #byAddress() {
    if (this.#sorted) return this.#sorted;
    // Unless something has moved, the original's pieces are in order already. The added ones mostly are.
    const pieces = new Uint32Array(this.count);
    let [originals, added] = [0, this.count];
    for (let piece = 0; piece < this.count; piece++) {
      pieces[this.addressOf(piece) < this.firstAdded ? originals++ : --added] = piece;
    }
    for (const part of [pieces.subarray(0, originals), pieces.subarray(added).reverse()]) {
      const isInOrder = part.every(
        (piece, at) => at === 0 || this.addressOf(part[at - 1] ?? 0) < this.addressOf(piece),
      );
      // An array's sort is quick on runs that are in order, and a typed array's is not.
      if (!isInOrder) part.set(Array.from(part).sort((a, b) => this.addressOf(a) - this.addressOf(b)));
    }
    const addresses = new Float64Array(this.count);
    for (let at = 0; at < this.count; at++) addresses[at] = this.addressOf(pieces[at] ?? 0);
    this.#sorted = { pieces, addresses };
    return this.#sorted;
  }
}
