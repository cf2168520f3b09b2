import { mapInOrder } from '../../pool/index.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { LIMITS } from '../document/limits.ts';
import type { Batch, JsonNode, Row } from '../document/node.ts';
import { createJob } from '../query/plan/create-job.ts';
import type { DocumentJob, JobOptions } from '../query/plan/job.ts';
import { childrenOf, type LargeRecord, piecesOf } from '../query/plan/records.ts';
import { sizeOf } from '../source/source.ts';
import { type Field, FieldTree, isCutShort, type Reading } from './field-tree.ts';
import { partsOf } from './record-files.ts';
import { FILE, KEY } from './shared/column-path.ts';
import type { Column, Columns, Fact, FieldPath } from './shared/types.ts';
import type { TableEngine } from './worker/tasks.ts';

const REPORT_INTERVAL_MS = 250;

export interface ColumnsOptions extends JobOptions {
  /** Where the records came from several files, add a column that says which. */
  withFiles?: boolean;
  /** Columns are only the records' keys: none is made of an array's item, of a whole map or of a record's own key. */
  onlyFields?: boolean;
  /** Records before this position may be passed over. */
  from?: number;
  /** Called with the columns so far, soon after the start and from time to time. */
  onColumns?: (soFar: Columns) => void;
}

/** The paths that lead through a field, from there on. */
function pathsBelow({ path }: Field, paths: readonly FieldPath[]): FieldPath[] {
  return paths.filter((other) => path.every((step, at) => step === other[at])).map((other) => other.slice(path.length));
}

/** Counts a child that is too large to load, and gives its field. */
function addLarge(tree: FieldTree, record: Field | undefined, row: Row): Field | undefined {
  const find = () => (record ? tree.child(record, row.key ?? row.index, row.writtenKey) : tree.record);
  const field = find() ?? (tree.truncated && tree.foldMaps() ? find() : undefined);
  if (!field) return undefined;
  field.kinds.add(row.kind);
  field.count++;
  if (row.kind === 'object' && row.childCount > 0) field.filled++;
  return field;
}

/** Adds the fields of a container's children to the tree, and gives the offset reached after each batch. */
async function* survey(
  job: DocumentJob<TableEngine>,
  tree: FieldTree,
  node: JsonNode,
  { record, from = 0 }: { record?: Field; from?: number },
): AsyncIterable<number> {
  const { engine, document, signal } = job;
  const { withItems } = tree.reading;
  const top = record ?? tree.record;
  const isFolded = () => record?.isMap && node.kind === 'object';

  async function surveyBatch(batch: Batch, signal?: AbortSignal) {
    const { maps } = tree;
    const how = { withItems, isPartOfRecord: record !== undefined, maps: pathsBelow(top, maps) };
    return {
      batch,
      maps,
      fields: await engine.call('surveyBatch', { ...how, source: document.source, batch }, { signal }),
    };
  }

  /** Where the keys of a map have crowded other fields out, the batch is surveyed again without them. */
  async function add({ batch, maps, fields }: Awaited<ReturnType<typeof surveyBatch>>): Promise<void> {
    if (maps === tree.maps || !isCutShort(fields)) {
      tree.add(top, fields);
      if (!tree.truncated || !tree.foldMaps()) return;
      tree.add(top, fields, -1);
    }
    if (!isFolded()) await add(await surveyBatch(batch, signal));
  }

  const work = async (piece: Batch | LargeRecord, signal: AbortSignal) =>
    'row' in piece ? piece : surveyBatch(piece, signal);
  const pieces = await piecesOf(job, { ...childrenOf({ document, node }), from }, job.sizes.batchBytes);
  for await (const done of mapInOrder(pieces, work, { ahead: 2 * engine.size, signal })) {
    if ('row' in done) {
      const { kind } = done.row;
      const field = addLarge(tree, record, done.row);
      const hasFields = kind === 'object' ? !field?.isMap : kind === 'array' && withItems && !record;
      if (field && hasFields) yield* survey(job, tree, done.row, { record: field });
    } else {
      await add(done);
      yield done.batch.end;
    }
    if (tree.truncated || isFolded()) return;
  }
}

export async function findFields(
  job: DocumentJob<TableEngine>,
  node: JsonNode,
  reading: Reading = { withItems: false, withMaps: false },
  { from, onFields }: { from?: number; onFields?: (soFar: FieldTree) => void } = {},
): Promise<FieldTree> {
  const tree = new FieldTree(reading);
  const advance = job.beginPass(sizeOf(node), 1);
  let reportDue = 0;
  for await (const offset of survey(job, tree, node, { from })) {
    advance(offset - node.start);
    if (performance.now() < reportDue) continue;
    onFields?.(tree);
    reportDue = performance.now() + REPORT_INTERVAL_MS;
  }
  return tree;
}

/** A field keeps its name, and the fact makes way. */
function withFact(found: Columns, path: Fact): Columns {
  let name: string = path.fact;
  while (found.columns.some((column) => column.name === name)) name = `_${name}`;
  const column: Column = { name, path, kinds: ['string'] };
  return { ...found, columns: [column, ...found.columns] };
}

/** The columns of a container's children, from all of them. Only finding more than the limit ends the search early. */
export async function findColumns(
  engine: TableEngine,
  document: JsonDocument,
  node: JsonNode,
  options: ColumnsOptions = {},
): Promise<Columns> {
  const { onlyFields, from, onColumns } = options;
  const hasKeys = node.kind === 'object' && !onlyFields;
  const fact = hasKeys ? KEY : options.withFiles && partsOf(document, node) && FILE;
  const columnsOf = (tree: FieldTree) => (fact ? withFact(tree.columns(), fact) : tree.columns());
  // The arrays under an object's keys are lists far more often than rows, so each stays in one cell.
  const reading = { withItems: !onlyFields && !hasKeys, withMaps: !onlyFields };
  const job = createJob(engine, document, options);
  const onFields = (soFar: FieldTree) => onColumns?.(columnsOf(soFar));
  const tree = await findFields(job, document.refresh(node), reading, { from, onFields });
  options.onProgress?.(1);
  return columnsOf(tree);
}

/** The columns of some records together with those of the records that came after them. The same, if they add nothing. */
export function withLater(earlier: Columns, later: Columns): Columns {
  const byName = new Map(earlier.columns.map((column) => [column.name, column]));
  // Too few of the later records may have come to show that a map is one.
  const maps = earlier.columns.flatMap(({ name }) => (name.endsWith('*') ? [name.slice(0, -1)] : []));
  for (const column of later.columns.filter(({ name }) => !maps.some((start) => name.startsWith(start)))) {
    const known = byName.get(column.name) ?? column;
    byName.set(column.name, { ...known, kinds: [...new Set([...known.kinds, ...column.kinds])] });
  }
  const joined = {
    ...earlier,
    columns: [...byName.values()].slice(0, LIMITS.columns),
    truncated: earlier.truncated || later.truncated || byName.size > LIMITS.columns,
    blocked: [...new Map([...earlier.blocked, ...later.blocked].map((path) => [JSON.stringify(path), path])).values()],
    ...(earlier.areArrays && { areArrays: later.areArrays }),
  };
  return JSON.stringify(joined) === JSON.stringify(earlier) ? earlier : joined;
}
