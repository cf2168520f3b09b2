import type { NodeKind, Path } from '../../document/node.ts';
import type { Source } from '../../source/source.ts';

/** Both are jq paths within a record. */
export interface Rules {
  /** Matches records by this, in any order. `.a, .b` is a key of two parts. Without it, they are matched in order. */
  readonly key?: string;
  readonly ignore?: readonly string[];
}

/** Of records. A document that has no list or map of them is one. */
export interface RecordCounts {
  readonly added: number;
  readonly removed: number;
  readonly changed: number;
  readonly same: number;
}

export interface FieldCount {
  /** A jq path within a record, with `[]` for any item. */
  readonly field: string;
  /** The records in which it changed. */
  readonly count: number;
}

export type SideName = 'old' | 'new';

/** How many examples a flaw has. */
export const FLAWS_TOLD = 5;

/** Records that their key does not tell apart. They are compared all the same. */
export interface KeyFlaw {
  readonly is: 'repeated' | 'missing';
  readonly side: SideName;
  /** Records that have no key, or the key of an earlier one. */
  readonly count: number;
  /** The first few. `key` is JSON text. */
  readonly examples: readonly { readonly path: Path; readonly key?: string }[];
}

export interface Summary {
  readonly records: RecordCounts;
  /** Values that were added, removed or replaced, at any depth. Zero if the documents are the same. */
  readonly changeCount: number;
  /** Those of them that lie outside all records, such as in a wrapper. */
  readonly changesOutsideRecords: number;
  /** The most often changed first. */
  readonly fields: readonly FieldCount[];
  readonly keyFlaws: readonly KeyFlaw[];
  /** Sentences, on how a key or an ignored path was taken where that may surprise. */
  readonly notices: readonly string[];
}

/** A stretch of a line. Of a long string, what did not change is cut short with "…". */
export interface LinePart {
  readonly text: string;
  readonly isChanged: boolean;
}

/** A node of one document, as one line shows it. */
export interface RowSide {
  readonly path: Path;
  readonly kind: NodeKind;
  /** Where its value lies in the document's source. */
  readonly start: number;
  readonly end: number;
  /** Its JSON text, cut with "…". Empty in an `inside` row. */
  readonly parts: readonly LinePart[];
}

/** Children that stand side by side in the old document, and have no change. */
export interface SameRow {
  readonly is: 'same';
  readonly depth: number;
  /** Their container. Its `start` is enough to find it by `trailAt`, unless `path` is empty and it is the root. */
  readonly parent: { readonly path: Path; readonly start: number; readonly kind: NodeKind };
  readonly from: number;
  readonly count: number;
}

export interface ChangeRow {
  /** `inside` heads the rows of a container that both documents have, and that has changes in it. */
  readonly is: 'inside' | 'add' | 'remove' | 'replace';
  readonly depth: number;
  readonly old?: RowSide;
  readonly new?: RowSide;
  /** JSON text, on the row of a record that was matched by its key. */
  readonly key?: string;
  /** How many changes stand before this row. */
  readonly changesBefore: number;
}

/** One line of the two documents side by side. The root has a row only if it is replaced. */
export type ComparisonRow = SameRow | ChangeRow;

export interface Comparison {
  readonly summary: Summary;
  /** JSON Lines, one `{op, path, old, new, key}` for each change. */
  readonly changes: Source;
  readonly rowCount: number;
  rows(from: number, count: number, options?: { signal?: AbortSignal }): Promise<ComparisonRow[]>;
}

/** A key or an ignored path is no path. Across a worker, recognise it by its name. */
export class RuleError extends Error {
  override readonly name = 'RuleError';
}
