import { VIEW_VALUE } from '../../../kernel/assembly/query/codes.ts';
import type { JsonDocument } from '../../json-document.ts';
import { sizeOf } from '../../source/source.ts';
import type { Batch, JsonNode, Path, Row } from '../../tree/node.ts';
import type { Job } from './job.ts';

export interface Located {
  readonly document: JsonDocument;
  readonly node: JsonNode;
  /** From the root to the node, where that is known. */
  readonly path?: Path;
}

/** The children of a node with positions from `from` up to `to`. */
export interface Records extends Located {
  readonly from: number;
  readonly to: number;
  /** One of the kernel's `VIEW` codes. */
  readonly view: number;
  /** The node is not the records' container, but the only record. */
  readonly alone?: boolean;
}

/** A record too large to load with others. */
export interface Giant {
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

export function locate({ document, path, alone }: Records, row: Row): Located {
  return { document, node: row, path: alone ? path : path && [...path, row.key ?? row.index] };
}

/** Cuts a batch around the giants among its rows. */
function splitAtGiants(batch: Batch, rows: readonly Row[], recordBytes: number): (Batch | Giant)[] {
  const pieces: (Batch | Giant)[] = [];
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

/** Batches and giants that cover the records, in order. The first and last batches may hold others too. */
export async function piecesOf(job: Job, records: Records, batchBytes: number): Promise<(Batch | Giant)[]> {
  const { document, node, from, to } = records;
  const { recordBytes } = job.sizes;
  const pieces: (Batch | Giant)[] = [];
  if (records.alone) pieces.push(...splitAtGiants(batchOf(node), [{ ...node, index: 0, preview: '' }], recordBytes));
  for (const batch of records.alone ? [] : document.batches(node, batchBytes)) {
    if (batch.firstIndex + batch.count <= from || batch.firstIndex >= to) continue;
    if (sizeOf(batch) <= Math.max(batchBytes, recordBytes)) {
      pieces.push(batch);
    } else {
      const rows = await document.children(node, batch.firstIndex, batch.count, job);
      pieces.push(...splitAtGiants(batch, rows, recordBytes));
    }
  }
  return pieces.filter((piece) => {
    const { firstIndex, count } = 'row' in piece ? piece.batch : piece;
    return Math.max(firstIndex, from) < Math.min(firstIndex + count, to);
  });
}
