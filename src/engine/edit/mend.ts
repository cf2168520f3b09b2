// Mending damage as text.
import { formatBytes } from '../../common/format.ts';
import { CARRIAGE_RETURN, LINE_FEED, SPACE } from '../../kernel/assembly/scan/bytes.ts';
import type { Problem } from '../document/findings.ts';
import { decodeHead, decodeText } from '../document/strings.ts';
import { readSpan } from '../source/read.ts';
import type { Span } from '../source/source.ts';
import { changeOf } from './change.ts';
import { BrokenTextError, type EditedDocument } from './edited-document.ts';
import { carryOut, type Plan, type PlanOptions, startingAt } from './plan.ts';
import { EditError } from './shared/edit-error.ts';
import { styleOf } from './style.ts';

/** The text that a problem cost, with the rest of its lines if they are short. */
export interface DamagedText extends Span {
  /** As it was written. */
  readonly text: string;
  /** Where in it the fault is. */
  readonly at: number;
}

const REACH_BYTES = 2 ** 18;
const LINE_BYTES = 400;

const isLineBreak = (byte?: number) => byte === undefined || byte === LINE_FEED || byte === CARRIAGE_RETURN;

export async function findDamagedText(document: EditedDocument, problem: Problem): Promise<DamagedText> {
  const { source, written, endingStart = Number.POSITIVE_INFINITY } = document;
  const offset = Math.min(problem.documentOffset ?? problem.offset, written.size);
  const window = { start: Math.max(0, offset - REACH_BYTES), end: offset + REACH_BYTES };
  const [raw, read] = await Promise.all([readSpan(written, window), readSpan(source, window)]);
  const isLeftOut = (at: number) => window.start + at >= endingStart || raw[at] !== read[at];
  const isSeen = (at: number) => !isLeftOut(at) && (raw[at] ?? SPACE) > SPACE;
  const isAtEnd = window.start + raw.length === written.size;

  const fault = offset - window.start;
  let [start, end] = [fault, fault];
  for (let at = fault - 1; at >= 0 && !isSeen(at); at--) if (isLeftOut(at)) start = at;
  for (let at = fault; at < raw.length && (at === fault || !isSeen(at)); at++) if (isLeftOut(at)) end = at + 1;
  const takesEnding = window.start + end >= endingStart;
  if (start === end && !takesEnding) {
    throw new EditError('This damage is not in the text that Lode shows, so it cannot be mended here.');
  }
  if ((start === 0 && window.start > 0) || (end === raw.length && !isAtEnd)) {
    throw new EditError(
      `This damage is too long to mend here: the limit is ${formatBytes(REACH_BYTES)} on either side.`,
    );
  }
  const lineEdge = (from: number, step: number) => {
    for (let at = from; Math.abs(at - from) <= LINE_BYTES; at += step) {
      if (isLineBreak(raw[at])) return at;
      if (isLeftOut(at)) break;
    }
    return from;
  };
  [start, end] = [lineEdge(start - 1, -1) + 1, takesEnding ? raw.length : lineEdge(Math.max(end, fault + 1), 1)];
  return {
    start: window.start + start,
    end: takesEnding ? source.size : window.start + end,
    text: decodeText(raw.subarray(start, end)).replaceAll('\r\n', '\n'),
    at: decodeHead(raw.subarray(start, fault)).replaceAll('\r\n', '\n').length,
  };
}

/** Puts a text in the place of damage. Rejects, saying where in the text, unless the document is JSON with it. */
export async function planMend(
  document: EditedDocument,
  { start, end }: Span,
  typed: string,
  options: PlanOptions = {},
): Promise<Plan> {
  const { lineEnd } = await styleOf(document, options);
  const bytes = new TextEncoder().encode(typed.replace(/\r?\n/g, lineEnd));
  const plan = { change: changeOf(startingAt(document, options), [{ start, end, content: [bytes] }]), count: 1 };
  const next = await carryOut(document, plan, options).catch((error) => {
    if (!(error instanceof BrokenTextError)) throw error;
    const before = decodeHead(bytes.subarray(0, Math.max(0, error.offset - start))).replaceAll('\r\n', '\n');
    const isLater =
      error.offset >= start + bytes.length && error.offset < document.table.size + bytes.length - end + start;
    throw new EditError(isLater ? `What follows no longer fits: ${error.message}` : error.message, before.length);
  });
  if (next.root.kind === 'stream' && document.root.kind !== 'stream') {
    throw new EditError('That would end the document’s value early, and start another.');
  }
  return plan;
}
