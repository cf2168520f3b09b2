import { mapInOrder } from '../../pool/index.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { Batch, JsonNode } from '../document/node.ts';
import { createJob } from '../query/plan/create-job.ts';
import type { DocumentJob, JobOptions } from '../query/plan/job.ts';
import { childrenOf, type LargeRecord, piecesOf } from '../query/plan/records.ts';
import { sizeOf } from '../source/source.ts';
import { type Field, FieldTree } from './field-tree.ts';
import type { Columns } from './shared/types.ts';
import type { TableEngine } from './worker/tasks.ts';

const REPORT_INTERVAL_MS = 250;

export interface ColumnsOptions extends JobOptions {
  /** Called with the columns so far, soon after the start and from time to time. */
  onColumns?: (soFar: Columns) => void;
}

/** Adds the fields of a container's children to the tree, and gives the offset reached after each batch. */
async function* survey(
  job: DocumentJob<TableEngine>,
  tree: FieldTree,
  node: JsonNode,
  record?: Field,
): AsyncIterable<number> {
  const { engine, document, signal } = job;
  const isPartOfRecord = record !== undefined;
  const work = async (piece: Batch | LargeRecord, signal: AbortSignal) => {
    const request = 'row' in piece ? undefined : { source: document.source, batch: piece, isPartOfRecord };
    return { piece, fields: request ? await engine.call('surveyBatch', request, { signal }) : [] };
  };
  const pieces = await piecesOf(job, childrenOf({ document, node }), job.sizes.batchBytes);
  for await (const { piece, fields } of mapInOrder(pieces, work, { ahead: 2 * engine.size, signal })) {
    if ('row' in piece) {
      const field = record ? tree.child(record, piece.row.key ?? '') : tree.record;
      field?.kinds.add(piece.row.kind);
      if (field && piece.row.kind === 'object') yield* survey(job, tree, piece.row, field);
    } else {
      tree.add(record ?? tree.record, fields);
      yield piece.end;
    }
    if (tree.truncated) return;
  }
}

export async function findFields(
  job: DocumentJob<TableEngine>,
  node: JsonNode,
  onColumns?: ColumnsOptions['onColumns'],
): Promise<FieldTree> {
  const tree = new FieldTree();
  const advance = job.beginPass(sizeOf(node), 1);
  let reportDue = 0;
  for await (const offset of survey(job, tree, node)) {
    advance(offset - node.start);
    if (performance.now() < reportDue) continue;
    onColumns?.(tree.columns());
    reportDue = performance.now() + REPORT_INTERVAL_MS;
  }
  return tree;
}

/** The columns of a container's children, from all of them. Only finding more than the limit ends the search early. */
export async function findColumns(
  engine: TableEngine,
  document: JsonDocument,
  node: JsonNode,
  options: ColumnsOptions = {},
): Promise<Columns> {
  const tree = await findFields(createJob(engine, document, options), document.refresh(node), options.onColumns);
  options.onProgress?.(1);
  return tree.columns();
}
