// The types of `lode-json`, which node/index.ts and browser/index.ts both fulfil.
import type { Summary as DiffSummary } from '../engine/compare/shared/types.ts';
import type { Notice, Place, Problem } from '../engine/document/findings.ts';
import type { NodeKind, Path } from '../engine/document/node.ts';

export type { Summary as DiffSummary } from '../engine/compare/shared/types.ts';
export type { Notice, Place, Problem } from '../engine/document/findings.ts';
export type { NodeKind, Path } from '../engine/document/node.ts';
export { PatchError } from '../engine/patch/shared/patch-error.ts';
export { QueryError, type QueryErrorKind } from '../engine/query/shared/query-error.ts';
export { SchemaError } from '../engine/validate/shared/schema-error.ts';
export type { SchemaFault } from '../engine/validate/shared/types.ts';

/** Validates and indexes a document. Damage does not reject: what can be read is there, and `problems` has the rest. */
export declare function open(input: Input, options?: OpenOptions): Promise<LodeDocument>;

/** The path of a file or a folder (in Node only), a `File` or `Blob`, or the bytes themselves. */
export type Input = string | Blob | Uint8Array;

/** Keys and indexes, or a path in the syntax of jq (`.a[0]`), JavaScript (`a[0]`) or JSON Pointer (`/a/0`). */
export type PathLike = Path | string;

export interface ReadOptions {
  signal?: AbortSignal;
}

export interface JobOptions extends ReadOptions {
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface OpenOptions extends JobOptions {
  /** Accept RFC 8259 alone: one value, in UTF-8. */
  strict?: boolean;
  /** Any label that `TextDecoder` knows, or `escaped-utf-8`. By default, the encoding is told from the bytes. */
  encoding?: string;
  /** The file to open, of an archive that holds several; or `*` for all as one document. */
  member?: string;
}

export interface ChildrenOptions extends ReadOptions {
  /** Default: 0. */
  from?: number;
  /** Default: 100. */
  count?: number;
}

export interface QueryOptions extends JobOptions {
  /** Run the program once, on an array of all top-level values, rather than once for each. */
  slurp?: boolean;
  /** `{ age: 30 }` sets `$age` and `$ARGS.named.age`. A value is taken as `JSON.stringify` writes it, or is a bigint. */
  variables?: Readonly<Record<string, unknown>>;
  /** What `env` and `$ENV` give, such as `process.env`. By default, nothing. */
  environment?: Readonly<Record<string, string | undefined>>;
}

export interface SearchOptions extends JobOptions {
  /** Read the text as a JavaScript regular expression. */
  regex?: boolean;
  ignoreCase?: boolean;
  /** By default, both. */
  within?: 'keys' | 'values';
  /** Look only inside this node. */
  under?: PathLike;
}

export interface TableOptions extends JobOptions {
  /** Default: `csv`. */
  format?: 'csv' | 'tsv' | 'parquet';
  /** The first record, which must be an array, is no row but names the numbered columns. */
  header?: boolean;
  /** CSV and TSV: start with the mark by which Excel knows UTF-8. */
  byteOrderMark?: boolean;
  /** CSV and TSV: put an apostrophe before text that a spreadsheet would run as a formula. Default: true. */
  formulaGuard?: boolean;
}

/** One operation of a JSON Patch (RFC 6902). A value is taken as `JSON.stringify` writes it, or is a bigint. */
export type PatchOperation =
  | { readonly op: 'add' | 'replace' | 'test'; readonly path: string; readonly value: unknown }
  | { readonly op: 'move' | 'copy'; readonly from: string; readonly path: string }
  | { readonly op: 'remove'; readonly path: string };

/** Operations, or their JSON as text or bytes, in which numbers keep their spelling. */
export type Patch = readonly PatchOperation[] | string | Uint8Array | Blob;

export interface PatchOptions extends JobOptions {
  /** The root is an array of records, even if there is only one. Default: whether the file is named like `.jsonl`. */
  lines?: boolean;
  /** Patch a document that has `problems`. Paths count only what could be read, and the damaged text is kept. */
  allowDamage?: boolean;
}

export interface DiffOptions extends JobOptions {
  /** A jq path within a record, such as `.id`, by which records are matched in any order. `.a, .b` has two parts. */
  key?: string;
  /** Such paths, to leave out. `[]` stands for every item. */
  ignore?: readonly string[];
  /** Compare documents that have `problems`, as far as they could be read. */
  allowDamage?: boolean;
  /** Called after the last change, with the counts, and any keys that were repeated or missing. */
  onSummary?: (summary: DiffSummary) => void;
}

export interface DiffTextOptions extends DiffOptions {
  /** As `lode diff` prints them. Default: `jsonl`. */
  format?: 'text' | 'jsonl' | 'patch';
}

export interface Change {
  readonly op: 'add' | 'remove' | 'replace';
  /** In the new document. That of a removed value is in the old. */
  readonly path: Path;
  readonly old?: unknown;
  readonly new?: unknown;
  /** That of the record, if records are matched by key. */
  readonly key?: unknown;
}

/** A JSON Schema, in which a number may be a bigint; or its JSON text. */
export type JsonSchema = object | boolean | string;

export interface ValidateOptions extends JobOptions {
  /** The schemas that a `$ref` may name, by their name here or by their `$id`. Nothing is fetched. */
  refs?: Readonly<Record<string, JsonSchema>>;
  /** Check `format` too. */
  formats?: boolean;
  /** Paths start with a record's position, even if there is only one. Default: whether the file is named like `.jsonl`. */
  lines?: boolean;
}

/** A value that breaks a rule of a schema, and where it was written. A missing field is its object's violation. */
export interface Violation extends Place {
  readonly path: Path;
  /** A sentence. */
  readonly cause: string;
  /** Such as `minimum`. */
  readonly keyword: string;
  /** Such as `#/properties/age/minimum`, after its name in `refs` if it is there. */
  readonly schemaPlace: string;
}

/** A node whose key or value matches. */
export interface Match {
  readonly path: Path;
  /** One line of its JSON. Of a long string, the part that matches. */
  readonly preview: string;
}

/** What is known of a value without reading it. */
export interface NodeInfo {
  readonly path: Path;
  /** A `stream` is the root of a document with several top-level values, such as JSON Lines. */
  readonly kind: NodeKind;
  readonly childCount: number;
  readonly byteLength: number;
}

/** An indexed document. Its bytes stay where they are, and are read by workers as they are asked for. */
export interface LodeDocument {
  /** Damage. It is left out of the document, unless it `isSuspect`. */
  readonly problems: readonly Problem[];
  /** Of all problems. The list has only the first thousand. */
  readonly problemCount: number;
  /** What had to be interpreted, such as an encoding or comments. */
  readonly notices: readonly Notice[];

  /** Undefined if there is no such node, as for `get` and `text`. */
  node(path?: PathLike, options?: ReadOptions): Promise<NodeInfo | undefined>;
  children(path?: PathLike, options?: ChildrenOptions): Promise<NodeInfo[]>;
  /** A node as a JavaScript value. A stream is an array. */
  get(path?: PathLike, options?: ReadOptions): Promise<unknown>;
  /** A node's JSON text, with numbers and keys exactly as written. */
  text(path?: PathLike, options?: ReadOptions): Promise<string | undefined>;
  /** Finds text in keys and decoded values, in the order of the file. */
  search(text: string, options?: SearchOptions): AsyncIterable<Match>;
  /** Runs a jq program. If it fails, a `QueryError` is thrown after the results that came before. */
  query(program: string, options?: QueryOptions): AsyncIterable<unknown>;
  /** As `query`, but each result is compact JSON text, so that no number is rounded. */
  queryText(program: string, options?: QueryOptions): AsyncIterable<string>;
  /** The violations of a schema, in the order of the file. In JSON Lines it applies to each record. A broken one throws a `SchemaError`. */
  validate(schema: JsonSchema, options?: ValidateOptions): AsyncIterable<Violation>;
  /** The bytes of a file with a row for each child of a node, in the columns of the app's table. Throws if there is no such node. */
  exportTable(path?: PathLike, options?: TableOptions): AsyncIterable<Uint8Array>;
  /** The bytes of the file with a JSON Patch applied. If that fails, a `PatchError` is thrown before any. The document stays as it is. */
  patch(patch: Patch, options?: PatchOptions): AsyncIterable<Uint8Array>;
  /** What changed from this document to another, by meaning. */
  diff(other: LodeDocument, options?: DiffOptions): AsyncIterable<Change>;
  /** The same as the bytes of a file, in which no number is rounded. */
  exportDiff(other: LodeDocument, options?: DiffTextOptions): AsyncIterable<Uint8Array>;
  /** Removes any temporary file behind the document. */
  close(): Promise<void>;
}
