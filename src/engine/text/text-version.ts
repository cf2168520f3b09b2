// What the text view needs to know of edits. A document that was never edited is the first version of itself.
import type { JsonDocument } from '../document/json-document.ts';
import { EditedDocument } from '../edit/edited-document.ts';
import { endingOf, originalSource } from '../edit/edited-sources.ts';
import { PieceTable, type SharedStretch } from '../edit/piece-table.ts';
import type { Span } from '../source/source.ts';

const tableOf = (document: JsonDocument) =>
  document instanceof EditedDocument ? document.table : PieceTable.original(originalSource(document).size);

/** Where the damaged end of a cut-off text starts. From there on, `source` and `written` have nothing in common. */
export function endingStartOf(document: JsonDocument): number {
  const start = document instanceof EditedDocument ? document.endingStart : endingOf(document)?.start;
  return start ?? Number.POSITIVE_INFINITY;
}

/** How much of `written` can be shown. What has not been indexed may yet turn out to be a comment, or damage. */
export const shownSizeOf = ({ complete, written, indexedBytes }: JsonDocument) =>
  complete ? written.size : Math.min(indexedBytes, written.size);

/** The text that two versions have in common, in the order of `next`. */
export function* sharedText(next: JsonDocument, previous: JsonDocument): Generator<SharedStretch> {
  const limit = Math.min(endingStartOf(next), next.written.size);
  for (const stretch of tableOf(next).sharedWith(tableOf(previous))) {
    if (stretch.start < limit) yield stretch.end > limit ? { ...stretch, end: limit } : stretch;
  }
}

/** Where a place in one version is in another. From text that has gone, it leads to the end of what came before. */
export function followOffset(offset: number, previous: JsonDocument, next: JsonDocument): number {
  const [from, to] = [tableOf(previous), tableOf(next)];
  const at = Math.min(offset, from.size - 1);
  if (at < 0) return 0;
  const kept = to.offsetOf(from.addressAt(at));
  if (kept !== undefined) return Math.min(kept + offset - at, shownSizeOf(next));
  for (let piece = from.pieceAt(at); piece >= 0; piece--) {
    const last = Math.min(
      from.addressOf(piece) + from.lengthOf(piece),
      from.addressOf(piece) + at - from.startOf(piece),
    );
    if (from.addressOf(piece) < from.firstAdded) return Math.min(to.offsetNear(last), shownSizeOf(next));
  }
  return 0;
}

/** The stretches within a span that edits have brought. One that is empty is where text was deleted or moved. */
export function changesWithin(document: JsonDocument, { start, end }: Span): Span[] {
  if (!(document instanceof EditedDocument)) return [];
  const { table } = document;
  const isAdded = (piece: number) => piece >= 0 && piece < table.count && table.addressOf(piece) >= table.firstAdded;
  const changes: Span[] = [];
  for (let piece = Math.max(0, table.pieceAt(start)); piece <= table.count && table.startOf(piece) <= end; piece++) {
    const at = table.startOf(piece);
    const expected = piece === 0 ? 0 : table.addressOf(piece - 1) + table.lengthOf(piece - 1);
    const address = piece === table.count ? table.firstAdded : table.addressOf(piece);
    if (isAdded(piece)) changes.push({ start: at, end: at + table.lengthOf(piece) });
    else if (at >= start && address !== expected && !isAdded(piece - 1)) changes.push({ start: at, end: at });
  }
  return changes;
}
