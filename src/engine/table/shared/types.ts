import type { NodeKind } from '../../document/node.ts';
import type { JobOptions } from '../../query/plan/job.ts';

/** Keys from a record down to a field. The empty path is the record itself. */
export type FieldPath = readonly string[];

export interface Column {
  /** Unique, and fit for a header: `p.q` is nested, `"p.q"` is one key, and `.` is a record that is no object. */
  readonly name: string;
  readonly path: FieldPath;
  /** The kinds of value seen in it. */
  readonly kinds: readonly NodeKind[];
}

export interface Columns {
  readonly columns: readonly Column[];
  /** True when the records have more distinct fields than the limit, so that the later ones have no column. */
  readonly truncated: boolean;
  /** Paths at which some record holds neither an object nor null, so that plain jq paths through them would fail. */
  readonly blocked: readonly FieldPath[];
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** A missing field counts as null. `<`, `<=`, `>` and `>=` match only values of the same type as `json`. */
export type Filter = { readonly path: FieldPath } & (
  | { readonly test: Comparison; readonly json: string }
  /** `contains` ignores case and `matches` takes a regular expression. All three read other values as their text. */
  | { readonly test: 'contains' | 'starts-with' | 'matches'; readonly text: string }
  | { readonly test: 'null' | 'not-null' }
);

export interface Sort {
  readonly path: FieldPath;
  readonly descending: boolean;
}

/** `sum` and `mean` take only numbers; `min` and `max` take all but null. */
export interface Aggregate {
  readonly take: 'sum' | 'min' | 'max' | 'mean';
  readonly path: FieldPath;
}

export interface Grouping {
  readonly by: readonly FieldPath[];
  /** Every group has a count as well. */
  readonly aggregates: readonly Aggregate[];
}

/** Filter, then group, then sort. With a grouping, `sort` names the paths of the view's own `columns`. */
export interface TableSpec {
  readonly filters?: readonly Filter[];
  readonly group?: Grouping;
  readonly sort?: readonly Sort[];
}

export interface Cell {
  readonly kind: NodeKind;
  /** Cut with "…": a string unescaped and without its quotes, anything else as compact JSON. */
  readonly text: string;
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
    paths: readonly FieldPath[],
    options?: { signal?: AbortSignal },
  ): Promise<TableRow[]>;
  /** Every row's whole record, in the view's order, as JSON Lines. `withKeys` makes an object's members `{key, value}`. */
  jsonLines(options?: JobOptions & { withKeys?: boolean }): AsyncIterable<Uint8Array<ArrayBuffer>>;
}
