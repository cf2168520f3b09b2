import { bytesSource, type EditedSource, PAGE_PIECES, type Source, type Span, sizeOf } from '../../source/source.ts';

/** An edited text in terms of one layer of its file. Saving carries it outwards, from each layer to the one around it. */
export interface Draft {
  /** Pairs of an address and a length. Addresses count through the layer's own bytes, and then on through `added`. */
  readonly pieces: Float64Array<ArrayBuffer>;
  readonly added: Uint8Array<ArrayBuffer>;
  readonly firstAdded: number;
}

/** Bytes that are kept, or new ones. */
export type Run = Span | Uint8Array;

export const isKept = (run: Run): run is Span => 'start' in run;
export const lengthOf = (run: Run) => (isKept(run) ? sizeOf(run) : run.length);

/** New bytes that follow one another become one run, and so do kept ones that adjoin. */
export class DraftWriter {
  size = 0;
  readonly #firstAdded: number;
  readonly #pieces: number[] = [];
  #added = new Uint8Array(256);
  #addedLength = 0;

  constructor(firstAdded: number) {
    this.#firstAdded = firstAdded;
  }

  add(run: Run): void {
    const length = lengthOf(run);
    if (length <= 0) return;
    const address = isKept(run) ? run.start : this.#store(run);
    const pieces = this.#pieces;
    const lastLength = pieces.at(-1) ?? 0;
    const goesOn = address !== this.#firstAdded && pieces.at(-2) === address - lastLength;
    if (goesOn) pieces[pieces.length - 1] = lastLength + length;
    else pieces.push(address, length);
    this.size += length;
  }

  finish(): Draft {
    const added = this.#added.slice(0, this.#addedLength);
    return { pieces: Float64Array.from(this.#pieces), added, firstAdded: this.#firstAdded };
  }

  #store(bytes: Uint8Array): number {
    const at = this.#addedLength;
    this.#addedLength += bytes.length;
    if (this.#addedLength > this.#added.length) {
      const larger = new Uint8Array(2 * this.#addedLength);
      larger.set(this.#added);
      this.#added = larger;
    }
    this.#added.set(bytes, at);
    return this.#firstAdded + at;
  }
}

export function draftOf(firstAdded: number, runs: Iterable<Run>): Draft {
  const writer = new DraftWriter(firstAdded);
  for (const run of runs) writer.add(run);
  return writer.finish();
}

export function* runsOf({ pieces, added, firstAdded }: Draft): Generator<Run> {
  for (let at = 0; at < pieces.length; at += 2) {
    const start = pieces[at] ?? 0;
    const end = start + (pieces[at + 1] ?? 0);
    yield start < firstAdded ? { start, end } : added.subarray(start - firstAdded, end - firstAdded);
  }
}

export function mapRuns(draft: Draft, firstAdded: number, change: (run: Run) => Run): Draft {
  const writer = new DraftWriter(firstAdded);
  for (const run of runsOf(draft)) writer.add(change(run));
  return writer.finish();
}

/** The offsets at which kept runs start or end, in order. */
export function edgesOf(draft: Draft): number[] {
  const edges: number[] = [];
  for (const run of runsOf(draft)) if (isKept(run)) edges.push(run.start, run.end);
  return edges.sort((a, b) => a - b).filter((edge, at) => edge !== edges[at - 1]);
}

/** A byte-order mark stays first, whatever has become of the record after it. */
export function withMarkFirst(draft: Draft, length: number): Draft {
  const writer = new DraftWriter(draft.firstAdded);
  writer.add({ start: 0, end: length });
  for (const run of runsOf(draft)) writer.add(isKept(run) ? { start: Math.max(length, run.start), end: run.end } : run);
  return writer.finish();
}

export function draftSource({ pieces, added, firstAdded }: Draft, base: Source): EditedSource {
  const numbers = new Float64Array(pieces.length + 2);
  for (let at = 0; at < pieces.length; at += 2) {
    numbers[at + 1] = pieces[at] ?? 0;
    numbers[at + 2] = (numbers[at] ?? 0) + (pieces[at + 1] ?? 0);
  }
  const length = Math.ceil(pieces.length / 2 / PAGE_PIECES);
  return {
    kind: 'edited',
    size: numbers[pieces.length] ?? 0,
    base,
    added: bytesSource(added),
    firstAdded,
    pieces: bytesSource(new Uint8Array(numbers.buffer)),
    pageStarts: Float64Array.from({ length }, (_, page) => numbers[2 * page * PAGE_PIECES] ?? 0),
  };
}
