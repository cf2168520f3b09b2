import type { TimeCounts } from './time-counts.ts';
import type { ColumnPath, TimePath } from './types.ts';

/** In place of a value's JSON: containers, long values, and those that a timeline is not stacked by. */
export const OTHERS = '';

export interface WantedCounts {
  readonly facets: readonly ColumnPath[];
  readonly time?: TimePath;
  /** The field whose values the times are counted by. */
  readonly stack?: ColumnPath;
  /** The only such values, as JSON. */
  readonly series?: readonly string[];
}

export interface ValueCount {
  /** A missing field counts as `null`. */
  readonly json: string;
  readonly count: number;
}

/** How often each value stands in a field, by its JSON. Undefined once there are too many different ones. */
export type Frequencies = Map<string, number> | undefined;

export interface BatchCounts {
  readonly matchCount: number;
  /** By the field's number. */
  readonly fields: readonly Frequencies[];
  readonly times: TimeCounts;
  readonly hasTooManySeries: boolean;
}

/** What is known of the records that pass a view's filters. */
export interface Counts {
  readonly wanted: WantedCounts;
  readonly matchCount: number;
  /** For each facet, its values with the most common first; undefined if it has too many different ones. */
  readonly facets: readonly (readonly ValueCount[] | undefined)[];
  readonly times: TimeCounts;
}
