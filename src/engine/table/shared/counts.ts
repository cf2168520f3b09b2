import type { TimeCounts } from './time-counts.ts';
import type { ColumnPath, TimePath } from './types.ts';

/** In place of a value's JSON: containers, long values, and those that a timeline is not stacked by. */
export const OTHERS = '';

/** A timeline has a colour for each, and one for the rest. */
export const MOST_SERIES = 7;
/** Of a facet's values. */
export const MOST_LISTED = 500;

export interface WantedCounts {
  readonly facets: readonly ColumnPath[];
  readonly time?: TimePath;
  /** The field whose values the times are counted by. */
  readonly stack?: ColumnPath;
}

export interface ValueCount {
  /** A missing field counts as `null`. */
  readonly json: string;
  readonly count: number;
}

export interface FacetCounts {
  /** The most common, and those first. */
  readonly values: readonly ValueCount[];
  readonly distinct: number;
  /** Some of the values that only records which do not pass have. */
  readonly absent: readonly string[];
}

/** What is known of the records that pass a view's filters. */
export interface Counts {
  readonly wanted: WantedCounts;
  readonly matchCount: number;
  /** Undefined for one that has too many different values. */
  readonly facets: readonly (FacetCounts | undefined)[];
  readonly times: TimeCounts;
}
