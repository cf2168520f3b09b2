import { formatCount } from '../../common/format.ts';
import { LIMITS, LimitError, mebibytes } from '../document/limits.ts';
import type { Span } from '../source/source.ts';
import type { PieceTable } from './piece-table.ts';
import { flipped, type Pieces, PiecesWriter } from './pieces.ts';

/** What an edit does to the bytes. It is plain data, and is stored as it is. */
export interface Change {
  /** The new version. Its offsets rise, so each gap between them is one splice. */
  readonly pieces: Pieces;
  /** The bytes that it brings, and the address of the first. */
  readonly text: Uint8Array<ArrayBuffer>;
  readonly address: number;
}

/** New text; a stretch of this version, which the change must take from its old place; or pieces that are all addresses. */
export type Content = string | Uint8Array | Span | Pieces;

export interface Splice extends Span {
  readonly content?: readonly Content[];
}

/** The version that a change is made to. */
export interface Starting {
  readonly table: PieceTable;
  /** No byte has ever had this address, or a higher one. */
  readonly nextAddress: number;
}

const encoder = new TextEncoder();

export class ChangeWriter {
  readonly #starting: Starting;
  readonly #pieces = new PiecesWriter();
  #text = new Uint8Array(256);
  #length = 0;
  #offset = 0;
  count = 0;

  constructor(starting: Starting) {
    this.#starting = starting;
  }

  /** Splices must come in order, and not overlap. */
  splice({ start, end, content = [] }: Splice): void {
    if (start < this.#offset || end < start) throw new RangeError('Two parts of an edit overlap.');
    if (start === end && content.length === 0) return;
    this.#pieces.add(this.#offset, start - this.#offset);
    this.#offset = end;
    this.count++;
    for (const part of content) {
      if (typeof part === 'string') this.#addText(encoder.encode(part));
      else if (part instanceof Uint8Array) this.#addText(part);
      else this.#addPieces(part instanceof Float64Array ? part : this.#starting.table.slice(part));
    }
    if (this.#pieces.count > 2 * LIMITS.editedPlaces) throw tooManyPlaces();
  }

  finish(): Change {
    const { table, nextAddress } = this.#starting;
    this.#pieces.add(this.#offset, table.size - this.#offset);
    return { pieces: this.#pieces.finish(), text: this.#text.slice(0, this.#length), address: nextAddress };
  }

  #addPieces(pieces: Pieces): void {
    for (let at = 0; at < pieces.length; at += 2) this.#pieces.add(pieces[at] ?? 0, pieces[at + 1] ?? 0);
  }

  #addText(bytes: Uint8Array): void {
    const length = this.#length + bytes.length;
    if (length > LIMITS.editBytes) throw tooMuchText();
    if (length > this.#text.length) {
      const larger = new Uint8Array(Math.min(2 * length, LIMITS.editBytes));
      larger.set(this.#text);
      this.#text = larger;
    }
    this.#text.set(bytes, this.#length);
    this.#pieces.add(flipped(this.#starting.nextAddress + this.#length), bytes.length);
    this.#length = length;
  }
}

/** Takes splices in any order. Of those that start together, an insertion comes first. */
export function changeOf(starting: Starting, splices: readonly Splice[]): Change {
  const writer = new ChangeWriter(starting);
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) writer.splice(splice);
  return writer.finish();
}

export const tooMuchText = () =>
  new LimitError(`One edit can bring at most ${mebibytes(LIMITS.editBytes)} of new text. Nothing was changed.`);

export const tooManyPlaces = () =>
  new LimitError(
    `A document can hold unsaved edits in at most ${formatCount(LIMITS.editedPlaces)} places. Nothing was changed. ` +
      'Save it first, or run a jq program and export the result.',
  );
