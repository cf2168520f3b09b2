import type { JsonDocument } from '../document/json-document.ts';
import { type JsonNode, pathOf, type Row } from '../document/node.ts';
import { withoutSplitPair } from '../document/strings.ts';
import type { DocumentJob } from '../query/plan/job.ts';
import { sizeOf } from '../source/source.ts';
import { fileAt } from './record-files.ts';
import { CELL_BYTES, cellOf } from './shared/cell.ts';
import { isField } from './shared/column-path.ts';
import type { Cell, ColumnPath, Fact, FieldPath, TableRow } from './shared/types.ts';
import type { TableEngine } from './worker/tasks.ts';

/** Records at most this far apart are listed together, which is cheaper than listing each. */
const NEAR = 16;

type Cells = (Cell | undefined)[];

/** Splits the items wherever one does not go with the run before it. */
function runsOf<Item>(
  items: readonly Item[],
  goesWith: (item: Item, first: Item, last: Item) => boolean,
): [Item, ...Item[]][] {
  const runs: [Item, ...Item[]][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && goesWith(item, run[0], run.at(-1) ?? item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** A large record is not loaded: the index leads to each field. */
async function cellsByIndex(
  { document, signal }: DocumentJob<TableEngine>,
  record: Row,
  paths: readonly FieldPath[],
): Promise<Cells> {
  const trail = await document.trailAt(record.start, { signal });
  const cellAt = async (path: FieldPath) => {
    const below =
      path.length > 0 ? (await document.trailOf([...pathOf(trail), ...path], { signal })).slice(trail.length) : [];
    const value = below.at(-1) ?? record;
    const isInRecord = record.start <= value.start && value.end <= record.end;
    const isAsNamed = pathOf(below).every((step, at) => step === path[at]);
    if (below.length < path.length || !isAsNamed || !isInRecord) return undefined;
    const { text, truncated } = await document.text(value, { layout: 'compact', maxBytes: CELL_BYTES, signal });
    return cellOf(text, truncated);
  };
  return Promise.all(paths.map(cellAt));
}

async function cellsOf(
  job: DocumentJob<TableEngine>,
  records: readonly Row[],
  paths: readonly FieldPath[],
): Promise<Cells[]> {
  const { engine, document, signal, sizes } = job;
  const read = async (run: [Row, ...Row[]]) => {
    if (sizeOf(run[0]) > sizes.rowBytes) return [await cellsByIndex(job, run[0], paths)];
    const request = { source: document.source, records: run.map(({ start, end }) => ({ start, end })), paths };
    return engine.call('readCells', request, { signal, priority: 'user-blocking' });
  };
  return (
    await Promise.all(runsOf(records, (record, first) => record.end - first.start <= sizes.rowBytes).map(read))
  ).flat();
}

function factCell({ parts = [] }: JsonDocument, { fact }: Fact, { index, key, writtenKey }: Row): Cell | undefined {
  const text = fact === 'key' ? key : fileAt(parts, index);
  if (text === undefined) return undefined;
  const literal = fact === 'key' ? `"${writtenKey ?? key}"` : JSON.stringify(text);
  const isCut = literal.length > CELL_BYTES;
  return cellOf(isCut ? withoutSplitPair(literal.slice(0, CELL_BYTES)) : literal, isCut);
}

/** The rows for the children of a node at these positions, in the same order. */
export async function readRows(
  job: DocumentJob<TableEngine>,
  node: JsonNode,
  positions: readonly number[],
  paths: readonly ColumnPath[],
): Promise<TableRow[]> {
  const wanted = new Set(positions);
  const rows = new Map<number, TableRow>();
  const read = async (run: [number, ...number[]]) => {
    const listed = await job.document.children(node, run[0], (run.at(-1) ?? 0) - run[0] + 1, job);
    const records = listed.filter(({ index }) => wanted.has(index));
    const ofFields = await cellsOf(job, records, paths.filter(isField));
    for (const [at, record] of records.entries()) {
      const fields = (ofFields[at] ?? []).values();
      const cells = paths.map((path) => (isField(path) ? fields.next().value : factCell(job.document, path, record)));
      rows.set(record.index, { record: { index: record.index, key: record.key }, cells });
    }
  };
  await Promise.all(
    runsOf(
      positions.toSorted((a, b) => a - b),
      (position, _, last) => position - last <= NEAR,
    ).map(read),
  );
  return positions.flatMap((position) => rows.get(position) ?? []);
}
