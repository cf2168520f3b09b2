import type { Path } from '../../document/node.ts';

export interface SchemaFile {
  /** A `$ref` finds it by this name, or by its `$id`. */
  readonly name: string;
  readonly text: string;
}

export interface Schema {
  /** The first is the schema. The others are for its `$ref`s. */
  readonly files: readonly SchemaFile[];
  readonly checksFormats?: boolean;
}

export interface Violation {
  /** Of the value that breaks the rule. A missing field is its object's violation. */
  readonly path: Path;
  /** Where that value starts in the document's source. */
  readonly start: number;
  /** A sentence. */
  readonly cause: string;
  /** Its position in `groups`. */
  readonly group: number;
}

/** The violations of one rule, at one field of the records. */
export interface ViolationGroup {
  /** Such as `minimum`. */
  readonly keyword: string;
  /** Where the keyword stands: a file's name unless it is the first, and a pointer, as in `#/properties/age/minimum`. */
  readonly schemaPlace: string;
  /** A jq path with `[]` for any item, or any member of a map. */
  readonly field: string;
  /** What the rule asks, in a few words: "must be at least 0". */
  readonly rule: string;
  /** The key that the objects lack, if that is what is wrong. */
  readonly missing?: string;
  readonly count: number;
}

interface Cancellable {
  readonly signal?: AbortSignal;
}

/** The violations within one stretch of the source, which is usually a node. */
export interface ViolationsWithin {
  readonly count: number;
  /** The first few, in the order of the file. */
  readonly first: readonly Violation[];
}

export interface Validation {
  readonly count: number;
  /** The largest first. */
  readonly groups: readonly ViolationGroup[];
  /** In the order of the file: those of one group, or all. */
  violations(group: number | undefined, from: number, count: number, options?: Cancellable): Promise<Violation[]>;
  /** For each span, the violations whose values start in it. */
  within(spans: readonly { start: number; end: number }[], options?: Cancellable): Promise<ViolationsWithin[]>;
}

export interface SchemaFault {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** A JSON Pointer into that file. */
  readonly pointer: string;
  readonly cause: string;
  /** Set if the fault is a `$ref` to a file that was not given: its name or address. */
  readonly missing?: string;
}
