import { VIEW_ENTRY, VIEW_KEY, VIEW_MEMBER, VIEW_VALUE } from '../../../kernel/assembly/query/codes.ts';
import type { JsonDocument } from '../../document/json-document.ts';
import type { Batch, Row } from '../../document/node.ts';
import { array, comma, type Expression, literal } from '../../jq/shared/expression.ts';
import { sizeOf } from '../../source/source.ts';
import type { Job } from './job.ts';
import { hold, type Located, type Records, type Value } from './value.ts';

/** A record too large to load with others. */
export interface LargeRecord {
  readonly row: Row;
  /** The record alone, with its key if it has one. */
  readonly batch: Batch;
}

export function childrenOf(parent: Located, view = VIEW_VALUE): Records {
  return { ...parent, from: 0, to: parent.node.childCount, view };
}

export function topLevelValues(document: JsonDocument): Records {
  const root = { document, node: document.root, path: [] };
  return root.node.kind === 'stream' ? childrenOf(root) : { ...root, from: 0, to: 1, view: VIEW_VALUE, alone: true };
}

export function batchOf({ start, end }: { start: number; end: number }, count = 1): Batch {
  return { kind: 'stream', start, end, firstIndex: 0, count };
}

export const entryOf = (key: Expression, value: Expression): Expression => ({
  type: 'object',
  members: [
    { key: literal('key'), value: key },
    { key: literal('value'), value },
  ],
});

/** One of the records, as their view has it. */
export function recordAt({ document, path, alone, view }: Records, row: Row): Value {
  const key = row.key ?? row.index;
  const child = { document, node: row, path: alone ? path : path && [...path, key] };
  if (view === VIEW_KEY) return { expression: literal(key) };
  if (view === VIEW_ENTRY) return { expression: entryOf(literal(key), hold(child)) };
  return view === VIEW_MEMBER ? { expression: array(comma([literal(key), literal(row.index), hold(child)])) } : child;
}

/** A row for each record. */
export async function rowsOf(job: Job, { document, node, from, to, alone }: Records): Promise<Row[]> {
  return alone ? [{ ...node, index: 0, preview: '' }].slice(from, to) : document.children(node, from, to - from, job);
}

/** Cuts a batch around the large records among its rows. */
function splitAtLargeRecords(batch: Batch, rows: readonly Row[], recordBytes: number): (Batch | LargeRecord)[] {
  const pieces: (Batch | LargeRecord)[] = [];
  let { start } = batch;
  for (const row of rows) {
    const own = { kind: batch.kind, start, end: row.end, firstIndex: row.index, count: 1 };
    const last = pieces.at(-1);
    if (sizeOf(row) > recordBytes) pieces.push({ row, batch: own });
    else if (!last || 'row' in last) pieces.push(own);
    else pieces[pieces.length - 1] = { ...last, end: row.end, count: last.count + 1 };
    start = row.end;
  }
  return pieces;
}

/** Batches and large records that cover the records, in order. The first and last batches may hold others too. */
export async function piecesOf(job: Job, records: Records, batchBytes: number): Promise<(Batch | LargeRecord)[]> {
  const { document, node, from, to } = records;
  const { recordBytes } = job.sizes;
  const pieces: (Batch | LargeRecord)[] = [];
  if (records.alone)
    pieces.push(...splitAtLargeRecords(batchOf(node), [{ ...node, index: 0, preview: '' }], recordBytes));
  for (const batch of records.alone ? [] : document.batches(node, batchBytes)) {
    if (batch.firstIndex + batch.count <= from || batch.firstIndex >= to) continue;
    if (sizeOf(batch) <= Math.max(batchBytes, recordBytes)) {
      pieces.push(batch);
    } else {
      const rows = await document.children(node, batch.firstIndex, batch.count, job);
      pieces.push(...splitAtLargeRecords(batch, rows, recordBytes));
    }
  }
  return pieces.filter((piece) => {
    const { firstIndex, count } = 'row' in piece ? piece.batch : piece;
    return Math.max(firstIndex, from) < Math.min(firstIndex + count, to);
  });
}
