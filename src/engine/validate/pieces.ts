import { countUpTo } from '../../common/count-up-to.ts';
import type { JsonDocument } from '../document/json-document.ts';
import { type Batch, isContainer, type JsonNode, type Row } from '../document/node.ts';
import { EditedDocument } from '../edit/edited-document.ts';
import { PieceTable } from '../edit/piece-table.ts';
import { sizeOf } from '../source/source.ts';
import type { Tuning } from './tuning.ts';

/** One call's share of a container's children. */
export interface Piece {
  readonly batch: Batch;
  /** The last child, if it is too large to load. The batch then ends where that value starts. */
  readonly large?: Row;
  /** What workers have said of these bytes, by the question. */
  readonly answers: Map<string, unknown>;
  /** The same, from the version before. */
  earlier?: ReadonlyMap<string, unknown>;
}

interface Cutting {
  readonly document: JsonDocument;
  readonly tuning: Tuning;
  readonly signal: AbortSignal;
  readonly unchanged: ReadonlyMap<number, Piece>;
}

export const isLarge = (node: JsonNode, { largeBytes, valueBytes }: Tuning) =>
  isContainer(node.kind) ? sizeOf(node) > largeBytes : node.kind === 'string' && sizeOf(node) > valueBytes;

export const pieceOf = (batch: Batch, large?: Row): Piece => ({
  batch: large ? { ...batch, end: large.start } : batch,
  large,
  answers: new Map(),
});

const joined = (first: Batch, last: Batch): Batch => ({
  ...first,
  end: last.end,
  count: last.firstIndex + last.count - first.firstIndex,
});

/** Cuts a container at its checkpoints, and where it can, just as an earlier version was cut. */
export async function cutIntoPieces(
  node: JsonNode,
  { document, tuning, signal, unchanged }: Cutting,
): Promise<Piece[]> {
  const segments = [...document.batches(node, 0)];
  const ends = segments.map(({ end }) => end);
  const pieces: Piece[] = [];
  let open: Batch | undefined;
  const add = (piece?: Piece) => {
    if (open) pieces.push(pieceOf(open));
    if (piece) pieces.push(piece);
    open = undefined;
  };
  for (let at = 0; at < segments.length; at++) {
    const segment = segments[at] as Batch;
    const old = unchanged.get(segment.start);
    if (old) {
      const last = Math.max(at, countUpTo(ends, segment.start + sizeOf(old.batch)) - 1);
      const batch = joined(segment, segments[last] as Batch);
      if (sizeOf(batch) === sizeOf(old.batch) && batch.kind === old.batch.kind && batch.count === old.batch.count) {
        add({ ...pieceOf(batch), earlier: old.answers });
        at = last;
        continue;
      }
    }
    // Only its last child can make a segment large.
    const mayBeLarge = sizeOf(segment) > tuning.largeBytes;
    const [last] = mayBeLarge
      ? await document.children(node, segment.firstIndex + segment.count - 1, 1, { signal })
      : [];
    if (last && isLarge(last, tuning)) {
      add(pieceOf(segment, last));
      continue;
    }
    if (open && segment.end - open.start > tuning.pieceBytes) add();
    open = open ? joined(open, segment) : segment;
  }
  add();
  return pieces;
}

/** Those of an earlier version's pieces that no edit has touched, by where they start now. */
export function unchangedPieces(pieces: readonly Piece[], before: JsonDocument, now: JsonDocument): Map<number, Piece> {
  const unchanged = new Map<number, Piece>();
  const originalOf = (version: JsonDocument) => (version instanceof EditedDocument ? version.original : version);
  const edited = [now, before].find((version) => version instanceof EditedDocument);
  if (!edited || originalOf(before) !== originalOf(now)) return unchanged;
  const tableOf = (version: JsonDocument) =>
    version instanceof EditedDocument ? version.table : PieceTable.original(edited.table.firstAdded);
  const shared = [...tableOf(before).sharedWith(tableOf(now))];
  const starts = shared.map(({ start }) => start);
  for (const piece of pieces) {
    const { start, end } = piece.batch;
    const stretch = shared[countUpTo(starts, start) - 1];
    if (stretch && end <= stretch.end && !piece.large) unchanged.set(stretch.otherStart + start - stretch.start, piece);
  }
  return unchanged;
}
