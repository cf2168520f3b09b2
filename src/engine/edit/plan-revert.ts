import { countUpTo } from '../../common/count-up-to.ts';
import type { ReadOptions } from '../document/json-document.ts';
import { type Span, sizeOf } from '../source/source.ts';
import { type Change, changeOf, type Splice } from './change.ts';
import { BrokenTextError, type EditedDocument } from './edited-document.ts';
import type { PieceTable, SharedStretch } from './piece-table.ts';
import { flipped, type Pieces } from './pieces.ts';
import { carryOut, type Plan, type PlanOptions, startingAt } from './plan.ts';
import { EditError } from './shared/edit-error.ts';
import { type Hole, moveHoles, splicesOf } from './splices-of.ts';

const inTheWay = () => new EditError('Something that was done later builds on this change. Revert or undo that first.');

/** The tables on either side of one change, and that of the latest version. */
interface Tables {
  readonly before: PieceTable;
  readonly after: PieceTable;
  readonly now: PieceTable;
}

/** Where the byte at an offset of the changed version is now. Its two ends count as bytes that stay. */
function byteNow({ after, now }: Tables, offset: number): number | undefined {
  return offset < 0 ? -1 : offset >= after.size ? now.size : now.offsetOf(after.addressAt(offset));
}

/** The place between two bytes, going by one of them, or else by the other. */
function edgeNow(tables: Tables, offset: number, goesBy: 'earlier' | 'later'): number {
  const earlier = byteNow(tables, offset - 1);
  const places = [earlier === undefined ? undefined : earlier + 1, byteNow(tables, offset)];
  const place = (goesBy === 'earlier' ? places : places.reverse()).find((found) => found !== undefined);
  if (place === undefined) throw inTheWay();
  return place;
}

/** A node that the change moved goes back as it is now, with whatever has been done inside it. */
function movedNow(tables: Tables, { start, end }: Span): Span {
  const span = { start: edgeNow(tables, start, 'later'), end: edgeNow(tables, end, 'earlier') };
  if (sizeOf(span) <= 0) throw inTheWay();
  return span;
}

/** Cuts a span at the stretches in it that were moved, which are in order. */
function cutAt<Moved extends Span>({ start, end }: Span, moved: readonly Moved[], starts: readonly number[]) {
  const parts: (Span & { moved?: Moved })[] = [];
  let from = start;
  for (const stretch of moved.slice(countUpTo(starts, start - 1), countUpTo(starts, end - 1))) {
    parts.push({ start: from, end: stretch.start }, { start: stretch.start, end: stretch.end, moved: stretch });
    from = stretch.end;
  }
  return [...parts, { start: from, end }].filter((part) => sizeOf(part) > 0);
}

/** What a change made must all be there still, side by side. */
function madeNow(tables: Tables, parts: readonly (Span & { moved?: Span })[]): Span | undefined {
  let whole: Span | undefined;
  for (const part of parts) {
    const start = part.moved ? undefined : tables.now.find(tables.after, part);
    const span = part.moved ? movedNow(tables, part) : start !== undefined && { start, end: start + sizeOf(part) };
    if (!span || (whole && whole.end !== span.start)) throw inTheWay();
    whole = { start: (whole ?? span).start, end: span.end };
  }
  return whole;
}

/** The place between two bytes, if they are still side by side. */
function holeNow(tables: Tables, offset: number): Span | undefined {
  const start = byteNow(tables, offset);
  return start !== undefined && byteNow(tables, offset - 1) === start - 1 ? { start, end: start } : undefined;
}

/** The stretches that a change took from one place to another, as they lie after it. */
function movedBy({ pieces, address }: Change, { before }: Tables): SharedStretch[] {
  const moved: SharedStretch[] = [];
  for (let at = 0, offset = 0; at < pieces.length; at += 2) {
    const [from = 0, length = 0] = pieces.subarray(at, at + 2);
    const otherStart = from < 0 ? before.offsetOf(flipped(from)) : undefined;
    // The change's own text may have been joined on.
    const end = offset + Math.min(length, address - flipped(from));
    const last = moved.at(-1);
    const goesOn = last?.end === offset && last.otherStart + sizeOf(last) === otherStart;
    if (goesOn) moved[moved.length - 1] = { ...last, end };
    else if (otherStart !== undefined) moved.push({ start: offset, end, otherStart });
    offset += length;
  }
  return moved;
}

function reverse(change: Change, later: readonly Pieces[], tables: Tables): Splice[] {
  const { before, now } = tables;
  const arrived = movedBy(change, tables);
  const left = arrived
    .map((to) => ({ start: to.otherStart, end: to.otherStart + sizeOf(to), to }))
    .sort((a, b) => a.start - b.start);
  const [arrivedStarts = [], leftStarts = []] = [arrived, left].map((all) => all.map(({ start }) => start));
  const found = Array.from(splicesOf(change.pieces, before.size), ({ old, made }) => ({
    span: madeNow(tables, cutAt(made, arrived, arrivedStarts)) ?? holeNow(tables, made.start),
    hole: { offset: made.start, address: before.addressAt(old.start) } as Hole,
    content: cutAt(old, left, leftStarts).map((part) =>
      part.moved ? now.slice(movedNow(tables, part.moved.to)) : before.slice(part),
    ),
  }));
  moveHoles(
    found.flatMap(({ span, hole }) => (span ? [] : hole)),
    later,
    tables.after.size,
  );
  return found.map(({ span, hole: { offset }, content }) => {
    if (span) return { ...span, content };
    if (offset === undefined) throw inTheWay();
    return { start: offset, end: offset, content };
  });
}

/** Takes back the change at a position, and keeps the later ones. Rejects if one of them is in the way. */
export async function planRevert(document: EditedDocument, position: number, options: PlanOptions = {}): Promise<Plan> {
  const change = document.changes[position];
  if (!change) throw new EditError('This change has been undone.');
  const before = document.tableAfter(document.changes.slice(0, position));
  const later = document.changes.slice(position + 1).map(({ pieces }) => pieces);
  const splices = reverse(change, later, { before, after: before.after([change.pieces]), now: document.table });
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
