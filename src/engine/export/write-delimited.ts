import { COMMA, TAB } from '../../kernel/assembly/scan/bytes.ts';
import type { Batch } from '../document/node.ts';
import { blobSource } from '../source/source.ts';
import { type Chunks, type ExportJob, overParts, sourceOf, stepOf } from './job.ts';
import { batchesOf, columnsOf } from './rows.ts';
import type { CellRequest } from './worker/cells.ts';

/** The names as a record of their own, so that they are quoted and guarded as any other row is. */
function headerOf(names: readonly string[]): CellRequest {
  const source = blobSource(new Blob([JSON.stringify({ ...names })]));
  const batch: Batch = { kind: 'stream', start: 0, end: source.size, firstIndex: 0, count: 1 };
  return { source, batch, paths: names.map((_, column) => [String(column)]) };
}

/** CSV or TSV. */
export async function* writeDelimited(job: ExportJob): Chunks {
  const { engine, sizes, formulaGuard = true } = job;
  const found = job.columns ? 0 : 0.3;
  const columns = await columnsOf(stepOf(job, 0, found));
  if (columns.length === 0) return;
  const paths = columns.map(({ path }) => path);
  const batches = await batchesOf(job, sizes.cells / columns.length, sizes.batchBytes);
  const delimiter = job.format === 'csv' ? COMMA : TAB;
  const write = (cells: CellRequest, signal?: AbortSignal) =>
    engine.call('writeDelimited', { ...cells, delimiter, formulaGuard }, { signal });

  if (job.byteOrderMark) yield new TextEncoder().encode('\ufeff');
  yield await write(headerOf(columns.map(({ name }) => name)), job.signal);
  yield* overParts(stepOf(job, found, 1), batches, (batch, signal) =>
    write({ ...sourceOf(job), batch, paths }, signal),
  );
}
