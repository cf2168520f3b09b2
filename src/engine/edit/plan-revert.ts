import type { ReadOptions } from '../document/json-document.ts';
import { type Span, sizeOf } from '../source/source.ts';
import { changeOf, type Splice } from './change.ts';
import { BrokenTextError, type EditedDocument } from './edited-document.ts';
import type { PieceTable } from './piece-table.ts';
import type { Pieces } from './pieces.ts';
import { carryOut, type Plan, type PlanOptions, startingAt } from './plan.ts';
import { EditError } from './shared/edit-error.ts';

const inTheWay = () => new EditError('A later change builds on this one. Revert or undo that first.');

/** Each place where a change made one stretch into another. */
function* splicesOf(pieces: Pieces, sizeBefore: number): Generator<{ old: Span; made: Span }> {
  let [oldStart, madeStart, madeEnd] = [0, 0, 0];
  for (let at = 0; at <= pieces.length; at += 2) {
    const [from = sizeBefore, length = 0] = pieces.subarray(at, at + 2);
    if (from >= 0) {
      const [old, made] = [
        { start: oldStart, end: from },
        { start: madeStart, end: madeEnd },
      ];
      if (sizeOf(old) + sizeOf(made) > 0) yield { old, made };
      [oldStart, madeStart] = [from + length, madeEnd + length];
    }
    madeEnd += length;
  }
}

/** Where a stretch of an earlier version is now. An empty one goes by a neighbour. */
function placeNow(now: PieceTable, then: PieceTable, span: Span): number | undefined {
  if (sizeOf(span) > 0) return now.find(then, span);
  if (span.start === 0) return 0;
  const before = now.offsetOf(then.addressAt(span.start - 1));
  if (before !== undefined) return before + 1;
  return span.end === then.size ? now.size : now.offsetOf(then.addressAt(span.end));
}

/** Takes back the change at a position, and keeps the later ones. Rejects if one of them is in the way. */
export async function planRevert(document: EditedDocument, position: number, options: PlanOptions = {}): Promise<Plan> {
  const { pieces } = document.changes[position] ?? {};
  if (!pieces) throw new EditError('This change has been undone.');
  const before = document.tableAfter(document.changes.slice(0, position));
  const after = before.after([pieces]);
  const splices: Splice[] = [];
  for (const { old, made } of splicesOf(pieces, before.size)) {
    const start = placeNow(document.table, after, made);
    if (start === undefined) throw inTheWay();
    splices.push({ start, end: start + sizeOf(made), content: [before.slice(old)] });
  }
  const plan = { change: changeOrRefuse(document, splices, options), count: splices.length };
  await checkFits(document, plan, options);
  return plan;
}

function changeOrRefuse(document: EditedDocument, splices: readonly Splice[], options: PlanOptions) {
  try {
    return changeOf(startingAt(document, options), splices);
  } catch (error) {
    throw error instanceof RangeError ? inTheWay() : error;
  }
}

/** The commas that a change took or brought may since have come to serve other children. */
async function checkFits(document: EditedDocument, plan: Plan, { signal }: ReadOptions): Promise<void> {
  await carryOut(document, plan, { signal }).catch((error) => {
    throw error instanceof BrokenTextError ? inTheWay() : error;
  });
}
