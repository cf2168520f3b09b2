// What a rewriter did to a block of text, worked out from its anchors.
import { LINE_FEED, OPEN_BRACE } from '../../../kernel/assembly/scan/bytes.ts';
import type { Rewriting } from '../../document/findings.ts';
import { SPLIT_MARK_REACH } from '../../input/shared/split-lines.ts';
import type { Rewritten } from '../../input/worker/text/rewriter.ts';
import type { Span } from '../../source/source.ts';
import { toByteText } from './byte-text.ts';

export type Block = Rewritten & { readonly start: number; readonly input: Uint8Array };

/** A stretch of the output, and the input from `from` up to `to` that it stands for. All between two was copied. */
export interface Replacement extends Span {
  readonly from: number;
  readonly to: number;
  /** In a log, what became `{"@prefix":"…",`, or a line that was emptied. */
  readonly is?: 'opening' | 'plain-line';
}

const OPENING = /^\{"@prefix":"[^"\\]*(?:\\.[^"\\]*)*",?/;
const PART_TAG = /^\n[^ \n]* std(?:out|err) . /;

/** Of a line that a container runtime has split, the kernel gives only the end. */
function partsOf({ input, output }: Block, whole: Replacement): Replacement[] {
  const opening = OPENING.exec(toByteText(output.subarray(whole.start, whole.end)))?.[0];
  const parts: Replacement[] = [];
  let [end, to] = [whole.end, whole.to];
  for (
    let from = input.lastIndexOf(LINE_FEED, to - 1);
    from > whole.from;
    from = input.lastIndexOf(LINE_FEED, to - 1)
  ) {
    const tagEnd = from + (PART_TAG.exec(toByteText(input.subarray(from, from + SPLIT_MARK_REACH)))?.[0].length ?? 0);
    end -= to - tagEnd;
    parts.push({ start: end, end, from, to: tagEnd });
    to = from;
  }
  const openingEnd = whole.start + (opening?.length ?? 0);
  const afterBrace = to - (end - openingEnd);
  if (!opening || end < openingEnd || input[afterBrace - 1] !== OPEN_BRACE) return [whole];
  return [{ ...whole, end: openingEnd, to: afterBrace, is: 'opening' }, ...parts.reverse()];
}

/** The kernel gives one anchor for each line, and one for each run of zeros. */
function* inLog(block: Block): Generator<Replacement> {
  const { anchors, input, output } = block;
  for (let at = 0; at < anchors.length; at += 2) {
    const [lastEnd, lastTo, end, to] = [
      anchors[at - 2] ?? 0,
      anchors[at - 1] ?? 0,
      anchors[at] ?? 0,
      anchors[at + 1] ?? 0,
    ];
    const isZeros = end > lastEnd && output[end - 1] === 0;
    const start = isZeros ? end - 1 : Math.max(lastEnd, end > 0 ? output.lastIndexOf(LINE_FEED, end - 1) + 1 : 0);
    const whole = { start, end, from: lastTo + start - lastEnd, to };
    if (isZeros) yield whole;
    else if (start === end) yield* whole.from < to ? [{ ...whole, is: 'plain-line' } as const] : [];
    else if ((input[to] ?? LINE_FEED) === LINE_FEED) yield* partsOf(block, whole);
    else yield { ...whole, is: 'opening' };
  }
}

/** In order. The block must have been traced. */
export function replacementsIn(block: Block, rewriting: Rewriting): Replacement[] {
  if (rewriting === 'prefixes') return [...inLog(block)];
  const { anchors } = block;
  return Array.from({ length: anchors.length / 4 }, (_, at) => ({
    start: anchors[4 * at] ?? 0,
    from: anchors[4 * at + 1] ?? 0,
    end: anchors[4 * at + 2] ?? 0,
    to: anchors[4 * at + 3] ?? 0,
  }));
}
