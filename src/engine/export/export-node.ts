import type { JsonDocument } from '../document/json-document.ts';
import type { JsonNode } from '../document/node.ts';
import { openDocument } from '../input/open-document.ts';
import { DEFAULT_SIZES } from '../query/plan/job.ts';
import { Spool } from '../query/plan/spool.ts';
import { blobSource } from '../source/source.ts';
import { hasColumns } from './formats.ts';
import { type Chunk, type Chunks, createJob, type ExportOptions, isList } from './job.ts';
import type { ExportEngine } from './worker/tasks.ts';
import { writeDelimited } from './write-delimited.ts';
import { writeJson } from './write-json.ts';
import { writeParquet } from './write-parquet.ts';

/**
 * A value of a complete document as a file. For all formats but JSON, the items of an array or a stream are the
 * records, as are the members of an object in a `table`. Any other value is the only record.
 */
export async function* exportNode(
  engine: ExportEngine,
  document: JsonDocument,
  node: JsonNode,
  options: ExportOptions,
): Chunks {
  const job = createJob(engine, document, document.refresh(node), options);
  if (!job.node.complete) throw new Error('This value can be exported only once its end has been indexed.');
  if (!hasColumns(job.format)) {
    yield* writeJson(job);
  } else if (isList(node) || (job.table && node.kind === 'object')) {
    yield* job.format === 'parquet' ? writeParquet(job) : writeDelimited(job);
  } else {
    yield* exportLines(engine, writeJson({ ...job, format: 'jsonl', onProgress: undefined }), options);
  }
  options.onProgress?.(1);
}

export interface LinesOptions extends ExportOptions {
  /** Export a lone line as the node that it is, rather than as a list of one record. */
  loneLineIsNode?: boolean;
}

/** JSON Lines, such as a query's results or a table's rows, as a file. Chunks may end in mid-line. */
export async function* exportLines(
  engine: ExportEngine,
  lines: AsyncIterable<Chunk>,
  { loneLineIsNode, ...options }: LinesOptions,
): Chunks {
  if (options.format === 'jsonl') return yield* lines;
  // The last record may bring a new column, so all of them are put by before anything is written.
  const spool = new Spool({ engine, signal: options.signal, sizes: DEFAULT_SIZES });
  try {
    await spool.writeAll(lines);
    const spooled = await spool.open();
    const document = spooled ?? (await openDocument(engine, blobSource(new Blob(['[]']))));
    const { root } = document;
    const needsListing = spooled && !loneLineIsNode && root.kind !== 'stream';
    yield* exportNode(engine, document, needsListing ? { ...root, kind: 'stream', childCount: 1 } : root, options);
  } finally {
    await spool.close();
  }
}
