// Exact quantiles of many series of numbers, in bounded memory. A pass over the numbers counts those in each stretch
// between a series' cuts, and keeps those of the stretches where a wanted rank should be. If they do not all fit, it
// keeps a sample, which gives the next pass narrower cuts. Chance decides how many passes it takes, never the answer.
import type { CallContext } from '../../../pool/index.ts';
import { readInto } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import { interpolate, ranksOf } from '../shared/quantile.ts';

const PAIR_BYTES = 2 * Float64Array.BYTES_PER_ELEMENT;
/** With fewer, a sample would hardly narrow anything. */
const SMALLEST_SAMPLE = 8;
/** Sorting more than this share of the room for one sample takes longer than it saves. */
const LARGEST_SAMPLE_SHARE = 1 / 16;

export interface QuantileRequest {
  /** Pairs of doubles: the number of a series, and one of its values. */
  readonly source: Source;
  readonly series: readonly { readonly count: number; readonly fractions: readonly number[] }[];
  readonly heldNumbers: number;
  readonly batchBytes: number;
}

/** One rank of a series. Its number is thought to lie between `low` and `high`, with about `size` others. */
interface Target {
  readonly rank: number;
  low: number;
  high: number;
  size: number;
  found?: number;
}

/** One pass over one series. Stretch 2N is what lies just below cut N, and stretch 2N + 1 what equals it. */
class Search {
  readonly #targets: readonly Target[];
  readonly #cuts: number[];
  readonly #counts: number[];
  /** For each stretch, about how many numbers it has if it is wanted, and else 0. */
  readonly sizes: number[];
  kept: Float64Array[] = [];

  constructor(targets: readonly Target[]) {
    const bounds = targets.flatMap(({ low, high }) => [low, high]);
    const cuts = [...new Set([-Infinity, ...bounds, Infinity])].sort((a, b) => a - b);
    this.#targets = targets;
    this.#cuts = cuts;
    this.#counts = new Array(2 * cuts.length).fill(0);
    this.sizes = this.#counts.slice();
    for (const { low, high, size } of targets) {
      for (let cut = cuts.indexOf(low) + 1; cut <= cuts.indexOf(high); cut++) {
        this.sizes[2 * cut] = Math.max(this.sizes[2 * cut] as number, size);
      }
    }
  }

  add(value: number): void {
    let cut = 0;
    while (value > (this.#cuts[cut] as number)) cut++;
    const stretch = 2 * cut + (value === this.#cuts[cut] ? 1 : 0);
    const seen = (this.#counts[stretch] as number)++;
    const kept = this.kept[stretch] as Float64Array;
    if (kept.length === 0) return;
    const place = seen < kept.length ? seen : Math.floor(Math.random() * (seen + 1));
    if (place < kept.length) kept[place] = value;
  }

  /** Finds each target, or narrows it. */
  finish(): void {
    const samples = this.kept.map((kept, at) => (kept.length > 0 ? kept.subarray(0, this.#counts[at]).sort() : kept));
    for (const target of this.#targets) {
      let [stretch, rank] = [0, target.rank];
      while (rank >= (this.#counts[stretch] as number)) rank -= this.#counts[stretch++] as number;
      const [count, sample] = [this.#counts[stretch] as number, samples[stretch] as Float64Array];
      const [low = -Infinity, high = Infinity] = [this.#cuts[(stretch >> 1) - 1], this.#cuts[stretch >> 1]];
      if (stretch % 2 === 1) target.found = high;
      else if (sample.length === count) target.found = sample[rank];
      else {
        // Three standard deviations to either side of where the rank should fall in the sample.
        const share = rank / count;
        const margin = 3 * Math.sqrt(sample.length * share * (1 - share)) + 1;
        const [first, last] = [Math.floor(share * sample.length - margin), Math.ceil(share * sample.length + margin)];
        // At least one bound must be new, or the next pass would be the same as this.
        const isTooWide = first < 0 && last >= sample.length;
        target.low = sample[isTooWide ? 0 : first] ?? low;
        target.high = sample[last] ?? high;
        target.size = Math.min(count, Math.ceil((2 * count * (last - first)) / (sample.length || 1)));
      }
    }
  }
}

/** Gives every wanted stretch room for all its numbers, or else an even share of what the smaller ones leave. */
function shareOut(searches: readonly (Search | undefined)[], room: Float64Array, heldNumbers: number): void {
  const sizes = Float64Array.from(searches.flatMap((search) => search?.sizes.filter(Boolean) ?? [])).sort();
  let [left, most] = [heldNumbers, heldNumbers];
  for (const [at, size] of sizes.entries()) {
    most = Math.floor(left / (sizes.length - at));
    if (size > most) break;
    left -= size;
  }
  const sample = Math.max(SMALLEST_SAMPLE, Math.floor(Math.min(most, heldNumbers * LARGEST_SAMPLE_SHARE)));
  const none = room.subarray(0, 0);
  let used = 0;
  for (const search of searches) {
    if (!search) continue;
    search.kept = search.sizes.map((size) => {
      const length = size <= most ? size : sample;
      if (length === 0) return none;
      used += length;
      return used <= room.length ? room.subarray(used - length, used) : new Float64Array(length);
    });
  }
}

async function addAll(searches: readonly (Search | undefined)[], request: QuantileRequest, signal: AbortSignal) {
  const { source, batchBytes } = request;
  const pairs = new Float64Array(2 * Math.ceil(Math.min(batchBytes, source.size) / PAIR_BYTES));
  for (let offset = 0; offset < source.size; offset += pairs.byteLength) {
    signal.throwIfAborted();
    const bytes = Math.min(pairs.byteLength, source.size - offset);
    await readInto(source, offset, new Uint8Array(pairs.buffer, 0, bytes));
    addPairs(searches, pairs.subarray(0, bytes / Float64Array.BYTES_PER_ELEMENT));
  }
}

function addPairs(searches: readonly (Search | undefined)[], pairs: Float64Array): void {
  for (let at = 0; at < pairs.length; at += 2) {
    const value = pairs[at + 1] as number;
    // jq sorts NaN first. So does this stand-in, and any quantile that touches either is NaN.
    searches[pairs[at] as number]?.add(Number.isNaN(value) ? -Infinity : value);
  }
}

/** For each series, its quantiles in the order of its fractions; none if it is empty. */
export async function findQuantiles(request: QuantileRequest, { signal }: CallContext): Promise<number[][]> {
  const { source, series, heldNumbers } = request;
  const targets = series.map(({ count, fractions }) =>
    (count > 0 ? fractions : [])
      .flatMap((fraction) => ranksOf(count, fraction))
      .map((rank): Target => ({ rank, low: -Infinity, high: Infinity, size: count })),
  );
  const room = new Float64Array(Math.min(heldNumbers, source.size / PAIR_BYTES));
  for (;;) {
    const searches = targets.map((all) => {
      const open = all.filter(({ found }) => found === undefined);
      return open.length > 0 ? new Search(open) : undefined;
    });
    if (!searches.some(Boolean)) break;
    shareOut(searches, room, heldNumbers);
    await addAll(searches, request, signal);
    for (const search of searches) search?.finish();
  }
  return series.map(({ count, fractions }, number) => {
    const found = (at: number) => targets[number]?.[at]?.found as number;
    return count > 0
      ? fractions.map((fraction, at) => interpolate(count, fraction, found(2 * at), found(2 * at + 1)))
      : [];
  });
}
