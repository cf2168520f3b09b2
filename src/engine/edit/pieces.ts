// Every byte that a document has ever had has an address: its offset in the original, or a number past the original's
// end if an edit brought it. No address stands twice in one version, so an address names a byte wherever it has moved.
import { countUpTo } from '../../common/count-up-to.ts';

/**
 * A text, as pairs of `from` and a length. A `from` of 0 or more is an offset in the version before. One below 0 is an
 * address, as `flipped` writes it.
 */
export type Pieces = Float64Array<ArrayBuffer>;

/** From an address to the `from` that stands for it, and back. */
export const flipped = (number: number) => -1 - number;

export class PiecesWriter {
  #numbers: Pieces = new Float64Array(8);
  #length = 0;

  get count(): number {
    return this.#length / 2;
  }

  /** A piece that goes on from the last is joined to it. */
  add(from: number, length: number): void {
    if (length <= 0) return;
    const lastFrom = this.#numbers[this.#length - 2] ?? Number.NaN;
    const lastLength = this.#numbers[this.#length - 1] ?? 0;
    if (from === advanced(lastFrom, lastLength)) {
      this.#numbers[this.#length - 1] = lastLength + length;
      return;
    }
    if (this.#length === this.#numbers.length) {
      const larger = new Float64Array(2 * this.#length);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.#numbers[this.#length++] = from;
    this.#numbers[this.#length++] = length;
  }

  finish(): Pieces {
    return this.#numbers.slice(0, this.#length);
  }
}

const advanced = (from: number, by: number) => (from < 0 ? from - by : from + by);

/** Where each piece starts in the text, and where the last ends. */
export function startsOf(pieces: Pieces): Float64Array<ArrayBuffer> {
  const starts = new Float64Array(pieces.length / 2 + 1);
  for (let at = 1; at < starts.length; at++) starts[at] = (starts[at - 1] ?? 0) + (pieces[2 * at - 1] ?? 0);
  return starts;
}

/** Writes the pieces that make up a stretch of a text. */
export function copyPieces(pieces: Pieces, starts: Float64Array, start: number, end: number, to: PiecesWriter): void {
  if (start < 0 || end > (starts.at(-1) ?? 0)) throw new RangeError('An edit does not fit the text before it.');
  for (let at = countUpTo(starts, start) - 1, offset = start; offset < end; at++) {
    const until = Math.min(end, starts[at + 1] ?? 0);
    to.add(advanced(pieces[2 * at] ?? 0, offset - (starts[at] ?? 0)), until - offset);
    offset = until;
  }
}

function composeTwo(earlier: Pieces, later: Pieces): Pieces {
  const starts = startsOf(earlier);
  const writer = new PiecesWriter();
  for (let at = 0; at < later.length; at += 2) {
    const [from, length] = [later[at] ?? 0, later[at + 1] ?? 0];
    if (from < 0) writer.add(from, length);
    else copyPieces(earlier, starts, from, from + length, writer);
  }
  return writer.finish();
}

/** The last of a series of texts, in terms of what the first refers to. Halving keeps a long series from taking squared time. */
export function compose(series: readonly Pieces[], from = 0, to = series.length): Pieces {
  if (to - from <= 1) return series[from] ?? new Float64Array();
  const middle = (from + to) >>> 1;
  return composeTwo(compose(series, from, middle), compose(series, middle, to));
}
