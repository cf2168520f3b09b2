import { mapInOrder } from '../../pool/map-in-order.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import { BLOB_BATCH_BYTES, isReadFromBlob, type Span } from '../source/source.ts';
import type { Column } from '../table/shared/types.ts';
import type { Format } from './formats.ts';
import type { ExportEngine } from './worker/tasks.ts';

export type Chunk = Uint8Array<ArrayBuffer>;
/** A file's bytes. The work goes on only as fast as they are read, and stops if the reader does. */
export type Chunks = AsyncGenerator<Chunk, void, undefined>;

export type ExportColumn = Pick<Column, 'name' | 'path'>;

const MiB = 2 ** 20;

/** Tests make these tiny, to reach with small documents the code that large ones take. */
const DEFAULT_SIZES = {
  batchBytes: 2 * MiB,
  /** Indentation can make a text a thousand times as long, so a call stops once it has written this much. */
  outputBytes: 8 * MiB,
  /** Rows times columns in one call: where records are sparse, the empty cells outweigh the bytes. */
  cells: 500_000,
  rowGroupBytes: 12 * MiB,
};

export interface ExportOptions {
  format: Format;
  /** JSON without indentation. */
  compact?: boolean;
  /** JSON with `NaN` and `Infinity` as they are written. */
  keepsNonFinite?: boolean;
  /** CSV and TSV: start with the mark by which Excel knows UTF-8. */
  byteOrderMark?: boolean;
  /** CSV and TSV: put an apostrophe before text that a spreadsheet would run as a formula. Default: true. */
  formulaGuard?: boolean;
  /**
   * CSV, TSV and Parquet: make the rows and columns as the table does. An object's members are then the rows, with a
   * column for their keys; records that are arrays have a column for each item; and a map is one column.
   */
  table?: boolean;
  /** With `table`: the first record is no row, but names the numbered columns. */
  header?: boolean;
  /** CSV, TSV and Parquet. Default: every field of every record. */
  columns?: readonly ExportColumn[];
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** @internal */
  sizes?: typeof DEFAULT_SIZES;
}

export interface ExportJob extends ExportOptions {
  readonly engine: ExportEngine;
  readonly document: JsonDocument;
  readonly node: JsonNode;
  readonly sizes: typeof DEFAULT_SIZES;
}

export function createJob(
  engine: ExportEngine,
  document: JsonDocument,
  node: JsonNode,
  options: ExportOptions,
): ExportJob {
  const batchBytes = isReadFromBlob(document.source) ? BLOB_BATCH_BYTES : DEFAULT_SIZES.batchBytes;
  return { sizes: { ...DEFAULT_SIZES, batchBytes }, ...options, engine, document, node };
}

/** A job for one step of another, whose progress runs from `from` to `to`. */
export function stepOf(job: ExportJob, from: number, to: number): ExportJob {
  return { ...job, onProgress: (fraction) => job.onProgress?.(from + fraction * (to - from)) };
}

/** Works on parts of the job's node in parallel. Gives the results in order, and reports the progress. */
export async function* overParts<Part extends Span, Result>(
  { engine, node, signal, onProgress }: ExportJob,
  parts: Iterable<Part>,
  work: (part: Part, signal: AbortSignal) => Promise<Result>,
  ahead = engine.size + 2,
): AsyncGenerator<Result, void, undefined> {
  const workOn = async (part: Part, signal: AbortSignal) => ({ end: part.end, result: await work(part, signal) });
  for await (const { end, result } of mapInOrder(parts, workOn, { ahead, signal })) {
    yield result;
    onProgress?.((end - node.start) / (node.end - node.start));
  }
}

/** What a worker needs to read the job's document. */
export function sourceOf({ document }: ExportJob) {
  return { source: document.source, mayHaveBadBytes: document.notices.length > 0 };
}

export const isList = ({ kind }: JsonNode) => kind === 'array' || kind === 'stream';
