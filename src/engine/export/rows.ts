import { LIMITS, LimitError } from '../document/limits.ts';
import type { Batch } from '../document/node.ts';
import { sizeOf } from '../source/source.ts';
import { findColumns } from '../table/find-columns.ts';
import type { ExportColumn, ExportJob } from './job.ts';

const LONE_VALUE = 'value';

async function everyColumn(job: ExportJob): Promise<readonly ExportColumn[]> {
  const { engine, document, node, signal, onProgress } = job;
  const { columns, truncated } = await findColumns(engine, document, node, { signal, onProgress });
  if (!truncated) return columns;
  throw new LimitError(
    `These records have more than ${columns.length} different fields, which is too many for columns. ` +
      'Pick some with a jq filter such as {id, name}, or export as JSON or JSON Lines.',
  );
}

/** The table calls the column of records that are no objects ".", which would be a poor name in a file. */
export async function columnsOf(job: ExportJob): Promise<ExportColumn[]> {
  const columns = job.columns ?? (await everyColumn(job));
  const isTaken = columns.some(({ name }) => name === LONE_VALUE);
  return columns.map(({ name, path }) => ({ name: path.length === 0 && !isTaken ? LONE_VALUE : name, path }));
}

/** The records in batches of about `rows` rows, or of `mostBytes` if that is fewer. */
export function batchesOf({ document, node }: ExportJob, rows: number, mostBytes: number): Batch[] {
  const batches = [...document.batches(node, Math.min(mostBytes, (rows * sizeOf(node)) / (node.childCount || 1)))];
  const tooLarge = batches.find((batch) => sizeOf(batch) > LIMITS.valueBytes);
  if (!tooLarge) return batches;
  throw new LimitError(
    `Record ${tooLarge.firstIndex + tooLarge.count} is over ${LIMITS.valueBytes / 2 ** 20} MiB, which is too large for a row. ` +
      'Export the records inside it, or export as JSON or JSON Lines.',
  );
}
