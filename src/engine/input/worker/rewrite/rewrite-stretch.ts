import type { CallContext } from '../../../../pool/types.ts';
import { blobWriter, platformFiles } from '../../../source/files.ts';
import type { Source, Span } from '../../../source/source.ts';
import type { LiteralDialect } from '../../shared/repair-types.ts';
import { blocksOf, linesOf, type RewriteSettings } from './blocks.ts';

/** An offset in the source and the one in the rewritten text, from which rewriting can start again. */
export type Waypoint = readonly [source: number, text: number];

export interface RewrittenStretch {
  readonly text: Source;
  readonly end: number;
  /** Their offsets in the text count from the stretch's own start. */
  readonly waypoints: Waypoint[];
  readonly dialects: Map<LiteralDialect, number>;
}

/** Of lines, the stretch is moved to their starts. Of other text it starts just there, and ends with the block that passes its end. */
export async function rewriteStretch(
  { folder, stretch, ...settings }: RewriteSettings & { readonly folder?: string; readonly stretch: Span },
  { signal }: CallContext,
): Promise<RewrittenStretch> {
  const { source, framing } = settings;
  const span = framing === 'lines' ? await linesOf(source, stretch) : { start: stretch.start, end: source.size };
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
