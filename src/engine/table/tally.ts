import type { Sizes } from '../query/plan/job.ts';
import { isSameColumn } from './shared/column-path.ts';
import { type BatchCounts, type Counts, type Frequencies, OTHERS, type WantedCounts } from './shared/counts.ts';
import { addTimes, addTo, fitted, noTimes } from './shared/time-counts.ts';
import type { ColumnPath } from './shared/types.ts';
import type { TallyTerms } from './worker/tally-batch.ts';

/** The counts of the records that pass one set of filters, as far as they have been read. */
export class Tally {
  readonly wanted: WantedCounts;
  /** The facets' fields, and last the one that times are stacked by. */
  readonly fields: readonly ColumnPath[];
  /** The position of the first record that is still to be read. */
  reached = 0;
  /** The times are then not stacked at all. A tally that names its `series` has no such limit. */
  hasTooManySeries = false;
  onChange: (() => void) | undefined;
  readonly #frequencies: Frequencies[];
  #times = noTimes();
  #matchCount = 0;

  constructor(wanted: WantedCounts) {
    const { facets, stack } = wanted;
    this.wanted = wanted;
    this.fields = stack ? [...facets.filter((path) => !isSameColumn(path, stack)), stack] : facets;
    this.#frequencies = this.fields.map(() => new Map());
  }

  get terms(): TallyTerms {
    const { stack, series } = this.wanted;
    const isStacked = stack !== undefined && !this.hasTooManySeries;
    return { fieldCount: this.fields.length, isStacked, series, width: this.#times.width };
  }

  /** Whether a field's values are still of use. */
  needs(field: number): boolean {
    return this.#frequencies[field] !== undefined || (field === this.fields.length - 1 && this.terms.isStacked);
  }

  /** Only the next stretch counts, so that two passes which overlap count no record twice. */
  add({ from, to }: { from: number; to: number }, counts: BatchCounts, sizes: Sizes): void {
    if (from !== this.reached) return;
    this.reached = to;
    this.#matchCount += counts.matchCount;
    for (const [field, sum] of this.#frequencies.entries()) {
      const added = counts.fields[field];
      if (sum) for (const [json, count] of added ?? []) addTo(sum, json, count);
      if (!added || (sum && sum.size > sizes.facetValues)) this.#frequencies[field] = undefined;
    }
    this.#addTimes(counts, sizes);
    this.onChange?.();
  }

  #addTimes({ times, hasTooManySeries }: BatchCounts, sizes: Sizes): void {
    const names = new Set([...this.#times.series.keys(), ...times.series.keys()]);
    const overflows = hasTooManySeries || (!this.wanted.series && names.size > sizes.timeSeries);
    this.hasTooManySeries ||= overflows;
    const rename = (name: string) => (this.hasTooManySeries ? OTHERS : name);
    const width = Math.max(times.width, this.#times.width);
    const sum = overflows || width > this.#times.width ? addTimes(noTimes(width), this.#times, rename) : this.#times;
    this.#times = fitted(addTimes(sum, times, rename), sizes.timeSpans);
  }

  /** A copy, which later records do not change. */
  get counts(): Counts {
    const facets = this.wanted.facets.map((path) => {
      const frequencies = this.#frequencies[this.fields.findIndex((field) => isSameColumn(field, path))];
      const values = frequencies && Array.from(frequencies, ([json, count]) => ({ json, count }));
      return values
        ?.filter(({ json }) => json !== OTHERS)
        .sort((a, b) => b.count - a.count || (a.json < b.json ? -1 : 1));
    });
    const times = addTimes(noTimes(this.#times.width), this.#times);
    return { wanted: this.wanted, matchCount: this.#matchCount, facets, times };
  }
}
