import type { Sizes } from '../query/plan/job.ts';
import type { ColumnStore } from './column-store.ts';
import { type Counts, type FacetCounts, MOST_LISTED, MOST_SERIES, type WantedCounts } from './shared/counts.ts';
import { addTimes, fitted, noTimes } from './shared/time-counts.ts';
import type { StoredColumn } from './stored-column.ts';
import type { ChunkCounts, ChunkRequest } from './worker/count-chunk.ts';

/** The counts of the records that pass one set of filters, as far as they have been read. */
export class Tally {
  readonly wanted: WantedCounts;
  readonly store: ColumnStore;
  /** All that it counts. */
  readonly columns: readonly StoredColumn[];
  /** The position of the first record that is still to be counted. */
  reached = 0;
  onChange: (() => void) | undefined;
  /** The one that times are stacked by comes first. */
  readonly #fields: readonly StoredColumn[];
  readonly #time: StoredColumn | undefined;
  readonly #frequencies = new Map<StoredColumn, number[]>();
  #times = noTimes();
  #matchCount = 0;
  /** Of a stack with many values, those that have a series. */
  #series: readonly string[] | undefined;

  constructor(wanted: WantedCounts, store: ColumnStore) {
    const { facets, time, stack } = wanted;
    this.wanted = wanted;
    this.store = store;
    this.#fields = [
      ...new Set([...(stack ? [store.insistOn(stack)] : []), ...facets.map((path) => store.column(path))]),
    ];
    this.#time = time && store.column(time.path, time.time);
    this.columns = [...(this.#time ? [this.#time] : []), ...this.#fields];
  }

  /** How many records all its columns hold. */
  get stored(): number {
    return Math.min(...this.columns.filter(({ hasTooManyValues }) => !hasTooManyValues).map(({ length }) => length));
  }

  get #stack(): StoredColumn | undefined {
    return this.wanted.stack && this.#fields[0];
  }

  /** What a worker needs to count some records of one chunk. */
  request(from: number, to: number, sizes: Sizes): Pick<ChunkRequest, 'fields' | 'time'> {
    const pieceOf = (column: StoredColumn) => column.piece(from, to, sizes.chunkRecords);
    const stack = this.#stack;
    const names = this.#series ?? (stack && stack.values.length <= sizes.timeSeries ? stack.values.slice(1) : []);
    const series = new Map(names.map((json) => [stack?.codeOf(json) ?? -1, json]));
    return {
      fields: this.#fields.map((column) =>
        column.hasTooManyValues ? undefined : { piece: pieceOf(column), valueCount: column.values.length },
      ),
      time: this.#time && { piece: pieceOf(this.#time), width: this.#times.width, mostSpans: sizes.timeSpans, series },
    };
  }

  /** Only the next stretch counts, so that two passes which overlap count no record twice. */
  add({ from, to }: { from: number; to: number }, { matchCount, frequencies, times }: ChunkCounts, sizes: Sizes): void {
    if (from !== this.reached) return;
    this.reached = to;
    this.#matchCount += matchCount;
    for (const [at, column] of this.#fields.entries()) {
      const sums = this.#frequencies.get(column) ?? [];
      for (const [code, count] of frequencies[at]?.entries() ?? []) sums[code] = (sums[code] ?? 0) + count;
      this.#frequencies.set(column, sums);
    }
    if (times) {
      const sum = times.width > this.#times.width ? addTimes(noTimes(times.width), this.#times) : this.#times;
      this.#times = fitted(addTimes(sum, times), sizes.timeSpans);
    }
    this.onChange?.();
  }

  /** A stack with many values is drawn by the most common, which only a first count can tell. True if it starts again. */
  chooseSeries(sizes: Sizes): boolean {
    const stack = this.#stack;
    const isChosen = this.#series && !(stack?.hasTooManyValues && this.#series.length > 0);
    if (!stack || isChosen || (stack.values.length <= sizes.timeSeries && !stack.hasTooManyValues)) return false;
    this.#series = (this.#facetOf(stack)?.values ?? []).slice(0, MOST_SERIES).map(({ json }) => json);
    this.#frequencies.clear();
    [this.reached, this.#matchCount, this.#times] = [0, 0, noTimes()];
    return true;
  }

  #facetOf(column: StoredColumn): FacetCounts | undefined {
    if (column.hasTooManyValues) return undefined;
    const sums = this.#frequencies.get(column) ?? [];
    const found = column.values
      .map((json, code) => ({ json, count: sums[code] ?? 0 }))
      .filter(({ count }, code) => code > 0 && count > 0);
    const absent = column.values.filter((_, code) => code > 0 && !sums[code]).slice(0, MOST_LISTED);
    return { values: found.sort((a, b) => b.count - a.count).slice(0, MOST_LISTED), distinct: found.length, absent };
  }

  /** A copy, which later records do not change. */
  get counts(): Counts {
    return {
      wanted: this.wanted,
      matchCount: this.#matchCount,
      facets: this.wanted.facets.map((path) => this.#facetOf(this.store.column(path))),
      times: addTimes(noTimes(this.#times.width), this.#times),
    };
  }
}
