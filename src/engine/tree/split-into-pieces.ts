import type { JsonDocument } from '../document/json-document.ts';
import { type Batch, isContainer, type JsonNode, type Path, type Row } from '../document/node.ts';
import { BLOB_BATCH_BYTES, type Source, type Span, sizeOf } from '../source/source.ts';

/** One call's share of a job that visits every value under a node. */
export interface Piece {
  readonly batch: Batch;
  /** From the node to the batch's container. There is none when the batch is the node itself. */
  readonly path?: Path;
  /**
   * The batch's last child, if it is too large to load or has no end yet. The batch then ends where that value starts. A string is for
   * this piece to read in parts, and the children of a container are in the pieces that follow.
   */
  readonly large?: Row;
}

export interface Splitting {
  readonly pieceBytes: number;
  readonly signal?: AbortSignal;
}

/** The first piece is small, so that first results come at once. */
const FIRST_PIECE_SHARE = 1 / 8;

const UNKNOWN = Number.POSITIVE_INFINITY;

/** Reading anything but a file has a fixed cost, which larger pieces spread. */
export function pieceBytesFor(source: Source): number {
  return source.kind === 'file' ? 4 * 2 ** 20 : BLOB_BATCH_BYTES;
}

/** How far through a node a job is, from 0 to 1, once it has done a piece. */
export function progressAt(node: Span, { batch, large }: Piece): number {
  return ((large?.kind === 'string' ? large.end : batch.end) - node.start) / sizeOf(node);
}

function batchesOf(document: JsonDocument, node: JsonNode, pieceBytes: number, isFirst: boolean): Batch[] {
  const batches = [...document.batches(node, pieceBytes)];
  const { kind, start, childCount, complete } = document.refresh(node);
  if (!complete && isContainer(kind)) {
    const { end = start + (kind === 'stream' ? 0 : 1), firstIndex = 0, count = 0 } = batches.at(-1) ?? {};
    const done = firstIndex + count;
    // The children after the last checkpoint. Where they end is for the last of them to say.
    if (done < childCount) batches.push({ kind, start: end, end: UNKNOWN, firstIndex: done, count: childCount - done });
  }
  const [whole] = batches;
  const [head] = isFirst ? document.batches(node, pieceBytes * FIRST_PIECE_SHARE) : [];
  if (!whole || !head || head.count >= whole.count) return batches;
  const rest = { ...whole, start: head.end, firstIndex: head.count, count: whole.count - head.count };
  return [head, rest, ...batches.slice(1)];
}

/** The pieces of a batch whose last child is `last`. */
async function around(document: JsonDocument, piece: Piece, last: Row, splitting: Splitting): Promise<Piece[]> {
  const { batch, path } = piece;
  const isLarge = sizeOf(last) > splitting.pieceBytes && (last.kind === 'string' || isContainer(last.kind));
  if (!isLarge && last.complete) return [{ path, batch: { ...batch, end: last.end } }];
  const inside = await piecesOfChildren(document, last, splitting, path ? [...path, last.key ?? last.index] : []);
  return [{ path, batch: { ...batch, end: last.start }, large: last }, ...inside];
}

/** Pieces that cover a container's children and all inside them, in the order of the file. */
export async function piecesOfChildren(
  document: JsonDocument,
  node: JsonNode,
  splitting: Splitting,
  path: Path = [],
): Promise<Piece[]> {
  const { pieceBytes, signal } = splitting;
  const pieces: Piece[] = [];
  for (const batch of batchesOf(document, node, pieceBytes, path.length === 0)) {
    // Only its last child can make a batch too large.
    const lastIndex = batch.firstIndex + batch.count - 1;
    const [last] = sizeOf(batch) > pieceBytes ? await document.children(node, lastIndex, 1, { signal }) : [];
    const parts = last ? await around(document, { batch, path }, last, splitting) : [{ batch, path }];
    for (const part of parts) pieces.push(part);
  }
  return pieces;
}

/** Pieces that cover a node itself, and all inside it. */
export function piecesOf(document: JsonDocument, node: JsonNode, splitting: Splitting): Promise<Piece[]> {
  if (node.kind === 'stream') return piecesOfChildren(document, node, splitting);
  const { kind, start, end, childCount, complete } = node;
  const batch: Batch = { kind: 'stream', start, end, firstIndex: 0, count: 1 };
  const row: Row = { kind, start, end, childCount, complete, index: 0, preview: '' };
  return around(document, { batch }, row, splitting);
}
