import { LIMITS, LimitError } from '../document/limits.ts';
import type { Batch } from '../document/node.ts';
import { sizeOf } from '../source/source.ts';
import { findColumns } from '../table/find-columns.ts';
import { readHeader } from '../table/read-header.ts';
import { namedForFile, withHeader } from '../table/shared/column-names.ts';
import type { ExportColumn, ExportJob } from './job.ts';

async function everyColumn(job: ExportJob): Promise<readonly ExportColumn[]> {
  const { engine, document, node, table, signal, onProgress } = job;
  const header = job.header ? await readHeader(document, node, { signal }) : undefined;
  const { columns, truncated } = await findColumns(engine, document, node, { onlyFields: !table, signal, onProgress });
  if (!truncated) return withHeader(columns, header);
  throw new LimitError(
    `These records have more than ${LIMITS.columns.toLocaleString('en')} different fields, nested ones and their ` +
      'parents included, which is too many for columns. ' +
      (table ? '' : 'If their keys are ids, export them as a table (--table). ') +
      'Pick some with a jq filter such as {id, name}, or export as JSON or JSON Lines.',
  );
}

export async function columnsOf(job: ExportJob): Promise<ExportColumn[]> {
  return namedForFile(job.columns ?? (await everyColumn(job)));
}

async function withoutHeader({ document, node, signal }: ExportJob, [first, ...rest]: Batch[]): Promise<Batch[]> {
  const [header] = await document.children(node, 0, 1, { signal });
  if (!first || !header || first.count === 1) return rest;
  return [{ ...first, start: header.end, firstIndex: 1, count: first.count - 1 }, ...rest];
}

/** The records in batches of about `rows` rows, or of `mostBytes` if that is fewer. */
export async function batchesOf(job: ExportJob, rows: number, mostBytes: number): Promise<Batch[]> {
  const { document, node } = job;
  const batches = [...document.batches(node, Math.min(mostBytes, (rows * sizeOf(node)) / (node.childCount || 1)))];
  const tooLarge = batches.find((batch) => sizeOf(batch) > LIMITS.valueBytes);
  if (!tooLarge) return job.header ? withoutHeader(job, batches) : batches;
  throw new LimitError(
    `Record ${tooLarge.firstIndex + tooLarge.count} is over ${LIMITS.valueBytes / 2 ** 20} MiB, which is too large for a row. ` +
      'Export the records inside it, or export as JSON or JSON Lines.',
  );
}
