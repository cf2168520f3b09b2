import type { NodeKind } from '../../document/node.ts';
import type { JobOptions } from '../../query/plan/job.ts';

/** Keys from a record down to a field, after an index if the record is an array. The empty path is the record itself. */
export type FieldPath = readonly (string | number)[];

/** Something that is known of a record, but is not in it: its key in the object that holds the records, or its file. */
export interface Fact {
  readonly fact: 'key' | 'file';
}

/** Where a column's values come from. */
export type ColumnPath = FieldPath | Fact;

export interface Column {
  /** Unique, and fit for a header: `p.q` is nested, `"p.q"` is one key, `p.*` is a map, and `.` is the record. */
  readonly name: string;
  /** The name with the escapes that the file has in it, if there are any. */
  readonly written?: string;
  readonly path: ColumnPath;
  /** The kinds of value seen in it. */
  readonly kinds: readonly NodeKind[];
}

export interface Columns {
  readonly columns: readonly Column[];
  /** True when the records have more distinct fields than the limit, so that the later ones have no column. */
  readonly truncated: boolean;
  /** Paths at which some record holds neither an object nor null, so that plain jq paths through them would fail. */
  readonly blocked: readonly FieldPath[];
  /** True if every record is an array or null, so that an index cannot fail. */
  readonly areArrays?: boolean;
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** What a column's numbers count since 1970. With `any`, their size tells, and text is read as a time too. */
export type TimeUnit = 'any' | 'seconds' | 'milliseconds' | 'microseconds' | 'nanoseconds';

/** A column that is read as instants, which are milliseconds since 1970. */
export interface TimePath {
  readonly path: ColumnPath;
  readonly time: TimeUnit;
}

/** The instants from `from` up to, but not including, `to`. */
export interface TimeRange {
  readonly from: number;
  readonly to: number;
}

/** Text that some string, number or boolean in the field must hold, at any depth. */
export interface SoughtText {
  readonly text: string;
  readonly matchCase?: boolean;
  readonly regex?: boolean;
}

/** A missing field counts as null. `<`, `<=`, `>` and `>=` match only values of the same type as `json`. */
export type Filter = {
  readonly path: ColumnPath;
} /** With `time`, the field is read as an instant, and `json` is one. */ & (
  | { readonly test: Comparison; readonly json: string; readonly time?: TimeUnit }
  | { readonly test: 'one-of'; readonly jsons: readonly string[] }
  | ({ readonly test: 'between'; readonly time: TimeUnit } & TimeRange)
  | ({ readonly test: 'search' } & SoughtText)
  /** `contains` ignores case and `matches` takes a regular expression. All three read other values as their text. */
  | { readonly test: 'contains' | 'starts-with' | 'matches'; readonly text: string }
  | { readonly test: 'null' | 'not-null' }
);

export interface Sort {
  readonly path: ColumnPath;
  readonly descending: boolean;
  readonly time?: TimeUnit;
}

/** `min` and `max` take all but null, and the others only numbers. */
export interface Aggregate {
  readonly take: 'sum' | 'min' | 'max' | 'mean' | 'median' | 'p95' | 'p99';
  readonly path: ColumnPath;
}

export interface Grouping {
  readonly by: readonly ColumnPath[];
  /** The first column is read as times, and grouped in spans of so many whole seconds, counted from 1970 in UTC. */
  readonly span?: { readonly seconds: number; readonly time: TimeUnit };
  /** Every group has a count as well. */
  readonly aggregates: readonly Aggregate[];
}

/** Filter, then group, then sort. With a grouping, `sort` names the paths of the view's own `columns`. */
export interface TableSpec {
  /** The first record is no row, but gives these names to the numbered columns. */
  readonly header?: readonly string[];
  readonly filters?: readonly Filter[];
  readonly group?: Grouping;
  readonly sort?: readonly Sort[];
}

export interface Cell {
  readonly kind: NodeKind;
  /** Cut with "…": a string unescaped and without its quotes, anything else as compact JSON. */
  readonly text: string;
  /** A string's text with the escapes that the file has in it, if there are any. */
  readonly written?: string;
}

export interface TableRow {
  /** The record's position among the records. Its path is theirs, followed by `key ?? index`. Groups have none. */
  readonly record?: { readonly index: number; readonly key?: string };
  /** One for each path asked for; undefined where the record lacks the field. */
  readonly cells: readonly (Cell | undefined)[];
}

export interface TableView {
  /** The rows that can be read now. It grows until the view is complete. */
  readonly rowCount: number;
  /** The rows found so far, which may be more than can be read yet. */
  readonly matchCount: number;
  readonly complete: boolean;
  /** Set when rows are groups, which have columns of their own. */
  readonly columns?: readonly Column[];
  rows(
    from: number,
    count: number,
    paths: readonly ColumnPath[],
    options?: { signal?: AbortSignal },
  ): Promise<TableRow[]>;
  /** Takes in the records that have come since. False if that takes a new view, as it does of sorted or grouped rows. */
  extend(options?: JobOptions): Promise<boolean>;
  /** Every row's whole record, in the view's order, as JSON Lines. An object's members are `{key, value}`; `withFiles` gives `{file, value}`. */
  jsonLines(options?: JobOptions & { withFiles?: boolean }): AsyncIterable<Uint8Array<ArrayBuffer>>;
}
