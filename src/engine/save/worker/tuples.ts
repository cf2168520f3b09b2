import * as Byte from '../../../kernel/assembly/scan/bytes.ts';
import { commentEnd, UNKNOWN } from '../../input/worker/literals/spacing.ts';
import { startsComment } from '../../input/worker/text/token-rules.ts';
import type { Span } from '../../source/source.ts';
import { type Draft, DraftWriter, isKept, lengthOf, type Run, runsOf } from '../shared/draft.ts';
import { fromByteText } from './byte-text.ts';
import { type Block, replacementsIn } from './replacements.ts';

export interface Correction extends Span {
  readonly text: string;
}

interface Open {
  readonly start: number;
  readonly isTuple: boolean;
  hasValue: boolean;
  hasComma: boolean;
}

/** The offset of its last byte. */
function endOfString(bytes: Uint8Array, start: number): number {
  let at = start + 1;
  while (at < bytes.length && bytes[at] !== Byte.QUOTE && bytes[at] !== Byte.LINE_FEED) {
    at += bytes[at] === Byte.BACKSLASH ? 2 : 1;
  }
  return at;
}

/**
 * Lode reads Python's parentheses as any brackets, but Python does not: `(1)` is no tuple, and `[1)` is nothing. This
 * goes through the blocks of an edited text, and lists what has to be put right.
 */
export class TupleCheck {
  readonly corrections: Correction[] = [];
  readonly #open: Open[] = [];
  readonly #hasEditIn: (span: Span) => boolean;

  constructor(hasEditIn: (span: Span) => boolean) {
    this.#hasEditIn = hasEditIn;
  }

  add(block: Block): void {
    const { output, input } = block;
    const replacements = replacementsIn(block, 'literals');
    let next = 0;
    for (let at = 0; at < output.length; at++) {
      const byte = output[at] as number;
      if (byte <= Byte.SPACE) continue;
      if (startsComment(output, at)) {
        const end = commentEnd(output, at, output.length);
        at = end === UNKNOWN ? output.length : end - 1;
        continue;
      }
      while ((replacements[next]?.end ?? Number.POSITIVE_INFINITY) <= at) next++;
      const from = (replacements[next - 1]?.to ?? 0) + at - (replacements[next - 1]?.end ?? 0);
      this.#token(byte, input[from] !== byte, block.start + from);
      if (byte === Byte.QUOTE) at = endOfString(output, at);
    }
  }

  #token(byte: number, isRewritten: boolean, offset: number): void {
    if (byte === Byte.CLOSE_BRACKET || byte === Byte.CLOSE_BRACE) {
      const open = this.#open.pop();
      if (open && byte === Byte.CLOSE_BRACKET) this.#close(open, isRewritten, offset);
      return;
    }
    const inner = this.#open.at(-1);
    if (inner) inner[byte === Byte.COMMA ? 'hasComma' : 'hasValue'] = true;
    if (byte !== Byte.OPEN_BRACKET && byte !== Byte.OPEN_BRACE) return;
    const isTuple = byte === Byte.OPEN_BRACKET && isRewritten;
    this.#open.push({ start: offset, isTuple, hasValue: false, hasComma: false });
  }

  #close({ start, isTuple, hasValue, hasComma }: Open, isParenthesis: boolean, offset: number): void {
    const needsComma = isTuple && hasValue && !hasComma;
    if ((!needsComma && isTuple === isParenthesis) || !this.#hasEditIn({ start, end: offset })) return;
    this.corrections.push({ start: offset, end: offset + 1, text: needsComma ? ',)' : isTuple ? ')' : ']' });
  }
}

const partOf = (run: Run, start: number, end: number): Run =>
  isKept(run) ? { start: run.start + start, end: run.start + end } : run.subarray(start, end);

/** The corrections are in order, and each lies within one run. */
export function corrected(draft: Draft, corrections: readonly Correction[]): Draft {
  const writer = new DraftWriter(draft.firstAdded);
  let [offset, next] = [0, 0];
  for (const run of runsOf(draft)) {
    let copied = 0;
    for (let one = corrections[next]; one && one.start < offset + lengthOf(run); one = corrections[++next]) {
      writer.add(partOf(run, copied, one.start - offset));
      writer.add(fromByteText(one.text));
      copied = one.end - offset;
    }
    writer.add(partOf(run, copied, lengthOf(run)));
    offset += lengthOf(run);
  }
  return writer.finish();
}
