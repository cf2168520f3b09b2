// Mending damage as text.
import { formatBytes } from '../../common/format.ts';
import { CARRIAGE_RETURN, LINE_FEED, SPACE, TAB } from '../../kernel/assembly/scan/bytes.ts';
import type { Problem } from '../document/findings.ts';
import { LIMITS, mebibytes } from '../document/limits.ts';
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
  /** Of damage that ended the reading, the bytes at the end of the file that are too many to show. They are kept. */
  readonly restBytes?: number;
}

const REACH_BYTES = 2 ** 18;
const LINE_BYTES = 400;
/** New text cannot hold comments, so those at either end of the damage stay out of it. */
const LEADING_COMMENTS = /^(?:\s*(?:\xef\xbb\xbf|\/\/.*|\/\*[\s\S]*?\*\/))+\s*/;
const TRAILING_COMMENT = /(?<=[\s,\]}])(?:\/\/[^"\n]*|\/\*[^"*]*\*\/)$/;

const isLineBreak = (byte?: number) => byte === undefined || byte === LINE_FEED || byte === CARRIAGE_RETURN;

/** The text around a fault, as it was written and as it is read. Positions count from its start. */
class Surroundings {
  readonly raw: Uint8Array;
  /** Where the damaged end of a cut-off text starts. */
  readonly ending: number;
  readonly #read: Uint8Array;

  constructor(raw: Uint8Array, read: Uint8Array, ending: number) {
    this.raw = raw;
    this.#read = read;
    this.ending = ending;
  }

  isBlank(at: number): boolean {
    const byte = this.raw[at];
    return byte === SPACE || byte === TAB || isLineBreak(byte);
  }

  isLeftOut(at: number): boolean {
    return at >= this.ending || (this.raw[at] !== this.#read[at] && !this.isBlank(at));
  }

  /** All that is left out on either side of a place, up to the text that is read. */
  leftOutAround(fault: number, within: Span): Span {
    const isPassed = (at: number) => this.isLeftOut(at) || this.isBlank(at);
    let [start, end] = [fault, fault];
    for (let at = fault - 1; at >= within.start && isPassed(at); at--) if (this.isLeftOut(at)) start = at;
    for (let at = fault; at < within.end && (at === fault || isPassed(at)); at++) if (this.isLeftOut(at)) end = at + 1;
    return { start, end };
  }

  withoutComments({ start, end }: Span, fault: number): Span {
    // A character for each byte, so that lengths are positions.
    const textOf = (from: number, to: number) =>
      Array.from(this.raw.subarray(from, to), (byte) => String.fromCharCode(byte)).join('');
    const after = textOf(fault, end);
    let kept = after;
    for (let found = TRAILING_COMMENT.exec(kept); found; found = TRAILING_COMMENT.exec(kept)) {
      kept = kept.slice(0, found.index).replace(/\s+$/, '');
    }
    return {
      start: start + (LEADING_COMMENTS.exec(textOf(start, fault))?.[0].length ?? 0),
      end: end > this.ending ? end : end - after.length + kept.length,
    };
  }

  /** The line break that is next from a place, if it is near and nothing before it is left out; or else the place. */
  lineEdge(from: number, step: 1 | -1): number {
    for (let at = from; Math.abs(at - from) <= LINE_BYTES; at += step) {
      if (isLineBreak(this.raw[at])) return at;
      if (this.isLeftOut(at)) break;
    }
    return from;
  }

  /** The start of the line that has the last text before a place. A missing comma belongs at its end. */
  lineBefore(place: number): number {
    let at = place - 1;
    while (at >= 0 && place - at < LINE_BYTES && this.isBlank(at)) at--;
    return at < 0 || this.isBlank(at) || this.isLeftOut(at) ? place : this.lineEdge(at, -1) + 1;
  }
}

/** Bad lines that follow one another are mended one at a time. */
function ownLines({ root, problems }: EditedDocument, problem: Problem, raw: Uint8Array, fault: number): Span {
  const hasNeighbour = (step: number) =>
    root.kind === 'stream' && problems.some(({ file, line }) => file === problem.file && line === problem.line + step);
  const lineEnd = raw.indexOf(LINE_FEED, fault);
  return {
    start: hasNeighbour(-1) ? raw.subarray(0, fault).lastIndexOf(LINE_FEED) + 1 : 0,
    end: hasNeighbour(1) && lineEnd >= 0 ? lineEnd : raw.length,
  };
}

const tooLong = (limit: string) => new EditError(`This damage is too long to mend here: the limit is ${limit}.`);

export async function findDamagedText(document: EditedDocument, problem: Problem): Promise<DamagedText> {
  const { source, written, table, root, endingStart = Number.POSITIVE_INFINITY } = document;
  const offset = Math.min(problem.documentOffset ?? problem.offset, written.size);
  const window = { start: Math.max(0, offset - REACH_BYTES), end: offset + REACH_BYTES };
  const [raw, read] = await Promise.all([readSpan(written, window), readSpan(source, window)]);
  const around = new Surroundings(raw, read, endingStart - window.start);
  const isAtEnd = window.start + raw.length === written.size;
  const fault = offset - window.start;

  const leftOut = around.leftOutAround(fault, ownLines(document, problem, raw, fault));
  const takesEnding = leftOut.end > around.ending || fault >= around.ending;
  if (leftOut.start === leftOut.end && !takesEnding) {
    throw new EditError('This damage is not in the text that Lode shows, so it cannot be mended here.');
  }
  if ((leftOut.start === 0 && window.start > 0) || (leftOut.end === raw.length && !isAtEnd && !takesEnding)) {
    throw tooLong(`${formatBytes(REACH_BYTES)} on either side`);
  }
  const damage = around.withoutComments(leftOut, fault);
  let start = around.lineEdge(damage.start - 1, -1) + 1;
  if (damage.start === fault && root.kind !== 'stream') start = Math.min(start, around.lineBefore(fault));
  // A problem is gone once the byte at its place has been replaced, and that may be a line break.
  const afterFault = fault + (raw[fault] === CARRIAGE_RETURN && raw[fault + 1] === LINE_FEED ? 2 : 1);
  let end =
    damage.end <= fault && isLineBreak(raw[fault]) ? afterFault : around.lineEdge(Math.max(damage.end, afterFault), 1);
  if (takesEnding) end = isAtEnd ? raw.length : startOfCharacter(raw, fault + LINE_BYTES);
  const restBytes = takesEnding ? written.size - window.start - end : 0;
  if (restBytes > LIMITS.editBytes - REACH_BYTES)
    throw tooLong(`${mebibytes(LIMITS.editBytes)} of unread text after it`);
  return {
    start: window.start + start,
    end: takesEnding ? table.size : Math.min(table.size, window.start + end),
    text: decodeText(raw.subarray(start, end)).replaceAll('\r\n', '\n'),
    at: decodeHead(raw.subarray(start, fault)).replaceAll('\r\n', '\n').length,
    restBytes,
  };
}

function startOfCharacter(bytes: Uint8Array, place: number): number {
  let at = place;
  while (at > place - 4 && (((bytes[at] ?? 0) & 0xc0) === 0x80 || bytes[at - 1] === CARRIAGE_RETURN)) at--;
  return at;
}

/** Puts a text in the place of damage. Rejects, saying where in the text, unless the document is JSON with it. */
export async function planMend(
  document: EditedDocument,
  { start, end, restBytes = 0 }: Pick<DamagedText, 'start' | 'end' | 'restBytes'>,
  typed: string,
  options: PlanOptions = {},
): Promise<Plan> {
  const { written } = document;
  const [near, rest] = await Promise.all([
    readSpan(written, { start, end: end + LINE_BYTES }),
    readSpan(written, { start: written.size - restBytes, end: written.size }),
  ]);
  const lineEnd = /\r?\n/.exec(decodeText(near))?.[0] ?? (await styleOf(document, options)).lineEnd;
  const bytes = new TextEncoder().encode(typed.replace(/\r?\n/g, lineEnd));
  const plan = { change: changeOf(startingAt(document, options), [{ start, end, content: [bytes, rest] }]), count: 1 };
  const next = await carryOut(document, plan, options).catch((error) => {
    if (!(error instanceof BrokenTextError)) throw error;
    const before = decodeHead(bytes.subarray(0, Math.max(0, error.offset - start))).replaceAll('\r\n', '\n');
    const size = document.table.size - (end - start) + bytes.length + rest.length;
    const isLater = error.offset >= start + bytes.length && error.offset < size;
    throw new EditError(isLater ? `What follows no longer fits: ${error.message}` : error.message, before.length);
  });
  if (next.root.kind === 'stream' && document.root.kind !== 'stream') {
    throw new EditError('That would end the document’s value early, and start another.');
  }
  return plan;
}
