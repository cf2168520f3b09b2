import { PLAIN_LINE_INTS } from '../../../../kernel/assembly/prefix/codes.ts';
import { LINE_FEED } from '../../../../kernel/assembly/scan/bytes.ts';
import { EXPECT_FIRST_VALUE, EXPECT_SEPARATOR, STREAM } from '../../../../kernel/assembly/scan/codes.ts';
import type { CallContext } from '../../../../pool/types.ts';
import type { Excerpt, Place } from '../../../document/findings.ts';
import { LIMITS } from '../../../document/limits.ts';
import { decodeHead } from '../../../document/strings.ts';
import { type ScannedRange, scanRange } from '../../../index/worker/scan-range.ts';
import type { Span } from '../../../source/source.ts';
import { withinLine } from '../../shared/text-around.ts';
import { blocksOf, linesOf, type RewriteSettings } from './blocks.ts';
import type { Waypoint } from './rewrite-stretch.ts';

const EXCERPT_BYTES = 120;

export type PlainLine = Required<Omit<Place, 'file'>> & { readonly excerpt: Excerpt };

export interface ScannedLog {
  /** With one more at the stretch's end. */
  readonly waypoints: Waypoint[];
  /** Of the blocks before the first that is not JSON. Each takes it that a top-level value has just ended. */
  readonly ranges: ScannedRange[];
  /** The first of them. Their lines and their offsets in the rewritten text count from the stretch's start. */
  readonly plainLines: PlainLine[];
  readonly plainLineCount: number;
  readonly lineFeeds: number;
}

async function scanBlock(output: Uint8Array, stride: number, isFirst: boolean): Promise<ScannedRange | undefined> {
  const size = output.length;
  const state = { carry: 0, expected: isFirst ? EXPECT_FIRST_VALUE : EXPECT_SEPARATOR, kinds: [STREAM] };
  const request = {
    source: { kind: 'joined', size, parts: [] },
    start: 0,
    end: size,
    stride,
    strict: false,
    state,
  } as const;
  const result = await scanRange(request, { read: async (_, target) => target.set(output), close() {} });
  return result.outcome === 'scanned' ? result : undefined;
}

function columnAndExcerpt(input: Uint8Array, at: number) {
  const indentation = decodeHead(input.subarray(at === 0 ? 0 : input.lastIndexOf(LINE_FEED, at - 1) + 1, at));
  const excerpt = {
    before: indentation.slice(-EXCERPT_BYTES),
    after: decodeHead(input.subarray(at, at + EXCERPT_BYTES)),
  };
  return { column: [...indentation].length + 1, excerpt: withinLine(excerpt) };
}

/** A log's rewritten text is not kept, so it is scanned while it is at hand. Each range counts from its own start. */
export async function scanLog(
  { stretch, stride, ...settings }: RewriteSettings & { readonly stretch: Span; readonly stride: number },
  { signal }: CallContext,
): Promise<ScannedLog> {
  const span = await linesOf(settings.source, stretch);
  const waypoints: Waypoint[] = [[span.start, 0]];
  const ranges: ScannedRange[] = [];
  const plainLines: PlainLine[] = [];
  let plainLineCount = 0;
  let lineFeeds = 0;
  let written = 0;
  for await (const { start, read, input, output, plainLines: listed = new Uint32Array(), ...block } of blocksOf(
    settings,
    span,
  )) {
    signal.throwIfAborted();
    for (let next = 0; next < listed.length && plainLines.length < LIMITS.problems; next += PLAIN_LINE_INTS) {
      const [at = 0, before = 0, outputAt = 0] = listed.subarray(next);
      plainLines.push({
        offset: start + at,
        line: lineFeeds + before + 1,
        documentOffset: written + outputAt,
        ...columnAndExcerpt(input, at),
      });
    }
    plainLineCount += listed.length / PLAIN_LINE_INTS;
    lineFeeds += block.lineFeeds ?? 0;
    const range = ranges.length === waypoints.length - 1 && (await scanBlock(output, stride, start === 0));
    if (range) ranges.push(range);
    written += output.length;
    waypoints.push([start + read, written]);
  }
  return { waypoints, ranges, plainLines, plainLineCount, lineFeeds };
}
