import { isContainer, type Row } from '../document/node.ts';
import type { PieceTable } from './piece-table.ts';

/** `inside` is for a container that is the same but for something in it. */
export type ChangeMark = 'changed' | 'moved' | 'inside';

export type MarkedNode = Pick<Row, 'kind' | 'start' | 'end' | 'keyStart'>;

/** How many pieces away the nearest one of the original is looked for. */
const REACH = 4;

function isOutOfOrder(table: PieceTable, piece: number): boolean {
  const address = table.addressOf(piece);
  return [-1, 1].some((step) => {
    for (let at = piece + step; at >= 0 && at < table.count && Math.abs(at - piece) <= REACH; at += step) {
      if (table.addressOf(at) < table.firstAdded) return step * (table.addressOf(at) - address) < 0;
    }
    return false;
  });
}

export function changeMark(
  table: PieceTable,
  { kind, start, end, keyStart = start }: MarkedNode,
): ChangeMark | undefined {
  const piece = table.pieceAt(keyStart);
  const pieceEnd = table.startOf(piece + 1);
  if (table.addressOf(piece) >= table.firstAdded || pieceEnd <= start) return 'changed';
  if (pieceEnd < end) return isContainer(kind) ? 'inside' : 'changed';
  return table.startOf(piece) === keyStart && pieceEnd === end && isOutOfOrder(table, piece) ? 'moved' : undefined;
}
