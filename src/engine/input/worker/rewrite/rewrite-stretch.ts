import { LINE_FEED } from '../../../../kernel/assembly/scan/bytes.ts';
import type { CallContext } from '../../../../pool/types.ts';
import type { Rewriting } from '../../../document/findings.ts';
import { LIMITS, LimitError, mebibytes } from '../../../document/limits.ts';
import { ByteWindow } from '../../../source/byte-window.ts';
import { blobWriter, platformFiles } from '../../../source/files.ts';
import { readSpan } from '../../../source/read.ts';
import { readOnward } from '../../../source/read-in-sequence.ts';
import type { Source, Span } from '../../../source/source.ts';
import type { Framing, LiteralDialect } from '../../shared/repair-types.ts';
import { isSplitLine, SPLIT_MARK_REACH } from '../../shared/split-lines.ts';
import type { Rewritten } from '../text/rewriter.ts';
import { REWRITERS } from './rewriters.ts';

export interface RewriteSettings {
  readonly source: Source;
  readonly rewriting: Rewriting;
  readonly framing: Framing;
  readonly blockBytes: number;
}

/** An offset in the source and the one in the rewritten text, from which rewriting can start again. */
export type Waypoint = readonly [source: number, text: number];

export interface RewrittenStretch {
  readonly text: Source;
  readonly end: number;
  /** Their offsets in the text count from the stretch's own start. */
  readonly waypoints: Waypoint[];
  readonly dialects: Map<LiteralDialect, number>;
}

const CUT_WINDOW_BYTES = 2 ** 16;

/** The start of a line soon after the offset. The stretches on both sides find the same one. */
async function cutAfter(source: Source, offset: number): Promise<number> {
  if (offset === 0) return 0;
  const window = new ByteWindow(source, CUT_WINDOW_BYTES);
  const nextLine = async (from: number) =>
    (await window.search(from, source.size, (part) => part.indexOf(LINE_FEED))) + 1;
  for (let start = await nextLine(offset); start < source.size; ) {
    const end = await nextLine(start);
    if (!isSplitLine(await readSpan(source, { start, end: Math.min(end, start + SPLIT_MARK_REACH) })))
      return Math.min(end, source.size);
    start = end;
  }
  return source.size;
}

/** Rewrites a span, block by block. A block grows if one line or token fills it. */
async function* blocksOf(
  { source, rewriting, framing, blockBytes }: RewriteSettings,
  span: Span,
  isTraced = false,
): AsyncGenerator<Rewritten & { start: number }, void> {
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
      if (block.read > 0) yield { ...block, start };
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

/** Of lines, the stretch is moved to their starts. Of other text it starts just there, and ends with the block that passes its end. */
export async function rewriteStretch(
  { folder, stretch, ...settings }: RewriteSettings & { readonly folder?: string; readonly stretch: Span },
  { signal }: CallContext,
): Promise<RewrittenStretch> {
  const { source, framing } = settings;
  const span =
    framing === 'lines'
      ? { start: await cutAfter(source, stretch.start), end: await cutAfter(source, stretch.end) }
      : { start: stretch.start, end: source.size };
  const waypoints: Waypoint[] = [];
  const dialects = new Map<LiteralDialect, number>();
  const file = folder === undefined ? blobWriter() : await platformFiles().createFile(folder);
  let end = span.start;
  let written = 0;
  try {
    for await (const block of blocksOf(settings, span)) {
      signal.throwIfAborted();
      waypoints.push([block.start, written]);
      for (const [kind, at] of block.dialects ?? []) if (!dialects.has(kind)) dialects.set(kind, block.start + at);
      await file.write(block.output);
      written += block.output.length;
      end = block.start + block.read;
      if (framing !== 'lines' && end >= stretch.end) break;
    }
    return { text: await file.finish(), end, waypoints, dialects };
  } catch (error) {
    await file.abandon();
    throw error;
  }
}

/** Where some offsets of the rewritten text, in order and none before the waypoint, are in the source. */
export async function traceBack(
  { from, offsets, ...settings }: RewriteSettings & { readonly from: Waypoint; readonly offsets: readonly number[] },
  { signal }: CallContext,
): Promise<number[]> {
  const { size } = settings.source;
  const found: number[] = [];
  let written = from[1];
  for await (const { start, read, output, anchors } of blocksOf(settings, { start: from[0], end: size }, true)) {
    signal.throwIfAborted();
    let next = 0;
    for (const offset of offsets.slice(found.length).map((offset) => offset - written)) {
      if (offset >= output.length) break;
      while ((anchors[next] ?? Number.POSITIVE_INFINITY) <= offset) next += 2;
      const copied = (anchors[next - 1] ?? 0) + offset - (anchors[next - 2] ?? 0);
      // Within text that replaced other text, there is no better place than the end of that.
      found.push(start + Math.min(copied, anchors[next + 1] ?? read));
    }
    if (found.length === offsets.length) break;
    written += output.length;
  }
  return offsets.map((_, position) => found[position] ?? size);
}
