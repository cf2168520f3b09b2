import { mapInOrder } from '../../pool/index.ts';
import type { MapPath } from '../document/find-maps.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { Batch, JsonNode } from '../document/node.ts';
import { createJob } from '../query/plan/create-job.ts';
import type { DocumentJob, JobOptions } from '../query/plan/job.ts';
import { childrenOf, type LargeRecord, piecesOf } from '../query/plan/records.ts';
import { sizeOf } from '../source/source.ts';
import { type Field, FieldTree, type Reading } from './field-tree.ts';
import { KEY } from './shared/column-path.ts';
import type { Column, Columns } from './shared/types.ts';
import type { TableEngine } from './worker/tasks.ts';

const REPORT_INTERVAL_MS = 250;

export interface ColumnsOptions extends JobOptions {
  /** Columns are only the records' keys: none is made of an array's item, of a whole map or of a record's own key. */
  onlyFields?: boolean;
  /** Called with the columns so far, soon after the start and from time to time. */
  onColumns?: (soFar: Columns) => void;
}

/** The paths that lead through a field, from there on. */
function mapsBelow({ path }: Field, maps: readonly MapPath[] = []): MapPath[] {
  return maps.filter((map) => path.every((step, at) => step === map[at])).map((map) => map.slice(path.length));
}

/** Adds the fields of a container's children to the tree, and gives the offset reached after each batch. */
async function* survey(
  job: DocumentJob<TableEngine>,
  tree: FieldTree,
  node: JsonNode,
  record?: Field,
): AsyncIterable<number> {
  const { engine, document, signal } = job;
  const { withItems, maps } = tree.reading;
  const how = { withItems, isPartOfRecord: record !== undefined, maps: mapsBelow(record ?? tree.record, maps) };
  const work = async (piece: Batch | LargeRecord, signal: AbortSignal) => {
    const request = 'row' in piece ? undefined : { ...how, source: document.source, batch: piece };
    return { piece, fields: request ? await engine.call('surveyBatch', request, { signal }) : [] };
  };
  const pieces = await piecesOf(job, childrenOf({ document, node }), job.sizes.batchBytes);
  for await (const { piece, fields } of mapInOrder(pieces, work, { ahead: 2 * engine.size, signal })) {
    if ('row' in piece) {
      const { key, writtenKey, index, kind, childCount } = piece.row;
      const field = record ? tree.child(record, key ?? index, writtenKey) : tree.record;
      if (!field) return;
      field.kinds.add(kind);
      field.count++;
      if (kind === 'object' && childCount > 0) field.filled++;
      const hasFields = kind === 'object' ? !field.isMap : kind === 'array' && withItems && !record;
      if (hasFields) yield* survey(job, tree, piece.row, field);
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
  reading: Reading = { withItems: false },
  onFields?: (soFar: FieldTree) => void,
): Promise<FieldTree> {
  const advance = job.beginPass(sizeOf(node), 1);
  let reportDue = 0;
  for (let tree = new FieldTree(reading); ; ) {
    for await (const offset of survey(job, tree, node)) {
      advance(offset - node.start);
      if (performance.now() < reportDue) continue;
      onFields?.(tree);
      reportDue = performance.now() + REPORT_INTERVAL_MS;
    }
    // The keys of a map have crowded other fields out, which a survey that passes over it will find.
    const found = tree.truncated ? tree.newMaps() : [];
    if (found.length === 0) return tree;
    tree = new FieldTree({ ...reading, maps: [...(tree.reading.maps ?? []), ...found] });
  }
}

/** A field keeps its name, and the key makes way. */
function withKey(found: Columns): Columns {
  let name = 'key';
  while (found.columns.some((column) => column.name === name)) name = `_${name}`;
  const key: Column = { name, path: KEY, kinds: ['string'] };
  return { ...found, columns: [key, ...found.columns] };
}

/** The columns of a container's children, from all of them. Only finding more than the limit ends the search early. */
export async function findColumns(
  engine: TableEngine,
  document: JsonDocument,
  node: JsonNode,
  options: ColumnsOptions = {},
): Promise<Columns> {
  const { onlyFields, onColumns } = options;
  const hasKeys = node.kind === 'object' && !onlyFields;
  const columnsOf = (tree: FieldTree) => (hasKeys ? withKey(tree.columns()) : tree.columns());
  // The arrays under an object's keys are lists far more often than rows, so each stays in one cell.
  const reading = onlyFields ? { withItems: false } : { withItems: !hasKeys, maps: [] };
  const job = createJob(engine, document, options);
  const tree = await findFields(job, document.refresh(node), reading, (soFar) => onColumns?.(columnsOf(soFar)));
  options.onProgress?.(1);
  return columnsOf(tree);
}
