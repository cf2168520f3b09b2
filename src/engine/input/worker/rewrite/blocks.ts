import { LINE_FEED } from '../../../../kernel/assembly/scan/bytes.ts';
import type { Rewriting } from '../../../document/findings.ts';
import { LIMITS, LimitError, mebibytes } from '../../../document/limits.ts';
import { ByteWindow } from '../../../source/byte-window.ts';
import { readSpan } from '../../../source/read.ts';
import { readOnward } from '../../../source/read-in-sequence.ts';
import type { Source, Span } from '../../../source/source.ts';
import type { Framing } from '../../shared/repair-types.ts';
import { isSplitLine, SPLIT_MARK_REACH } from '../../shared/split-lines.ts';
import type { Rewritten } from '../text/rewriter.ts';
import { REWRITERS } from './rewriters.ts';

export interface RewriteSettings {
  readonly source: Source;
  readonly rewriting: Rewriting;
  readonly framing: Framing;
  readonly blockBytes: number;
}

const CUT_WINDOW_BYTES = 2 ** 16;

/** The start of a line soon after the offset. The stretches on both sides find the same one. */
async function cutAfter(source: Source, offset: number): Promise<number> {
  if (offset === 0) return 0;
  const window = new ByteWindow(source, CUT_WINDOW_BYTES, SPLIT_MARK_REACH);
  const nextLine = async (from: number) =>
    (await window.search(from, source.size, (part) => part.indexOf(LINE_FEED))) + 1;
  for (let start = await nextLine(offset); start < source.size; ) {
    const end = await nextLine(start);
    const line = window.holds(start)
      ? window.bytes.subarray(start - window.origin)
      : await readSpan(source, { start, end: start + SPLIT_MARK_REACH });
    if (!isSplitLine(line)) return Math.min(end, source.size);
    start = end;
  }
  return source.size;
}

/** The lines that fall to a stretch. */
export async function linesOf(source: Source, { start, end }: Span): Promise<Span> {
  return { start: await cutAfter(source, start), end: end >= source.size ? source.size : await cutAfter(source, end) };
}

/** Rewrites a span, block by block. A block grows if one line or token fills it. */
export async function* blocksOf(
  { source, rewriting, framing, blockBytes }: RewriteSettings,
  span: Span,
  isTraced = false,
): AsyncGenerator<Rewritten & { start: number; input: Uint8Array }, void> {
  const reader = readOnward(source, span, 0);
  let buffer = new Uint8Array(Math.min(blockBytes, span.end - span.start));
  let held = 0;
  try {
    for (let start = span.start; start < span.end; ) {
      const length = Math.min(buffer.length, span.end - start);
      if (length > held) await reader.read(start + held, buffer.subarray(held, length));
      const block = REWRITERS[rewriting](buffer.subarray(0, length), {
        framing,
        isLast: start + length === span.end,
        isTraced,
      });
      if (block.read > 0) yield { ...block, start, input: buffer.subarray(0, block.read) };
      buffer.copyWithin(0, block.read, length);
      held = length - block.read;
      start += block.read;
      if (block.read > 0) continue;
      if (length >= LIMITS.valueBytes) {
        throw new LimitError(
          `This text is not plain JSON, and has a line or a string over the limit of ${mebibytes(LIMITS.valueBytes)}.`,
        );
      }
      const larger = new Uint8Array(Math.min(2 * length, LIMITS.valueBytes));
      larger.set(buffer);
      buffer = larger;
    }
  } finally {
    reader.close();
  }
}
