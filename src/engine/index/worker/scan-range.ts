import { EXPECT_SEPARATOR, FAULT_NONE } from '../../../kernel/assembly/scan/codes.ts';
import { inputArea } from '../../../kernel/input-area.ts';
import { scanner } from '../../../kernel/scanner.ts';
import { readInto } from '../../source/read.ts';
import type { OnwardReader } from '../../source/read-in-sequence.ts';
import type { Source, Span } from '../../source/source.ts';
import { LOOK_AHEAD, LOOK_BEHIND } from '../shared/overlap.ts';

/** All that a scan needs to know of the bytes before it. The numbers are the kernel's codes. */
export interface ScanState {
  readonly carry: number;
  readonly expected: number;
  /** The kinds of the open containers, innermost first. */
  readonly kinds: readonly number[];
}

export interface RangeRequest extends Span {
  readonly source: Source;
  readonly stride: number;
  readonly strict: boolean;
  /** If given, a range that does not end the source runs on to a cut within this many bytes. */
  readonly cutWindow?: number;
  /** The state at `start`. Without it the range starts at a cut, and guesses. */
  readonly state?: ScanState;
}

export interface Tally {
  readonly count: number;
  readonly firstOffset: number;
}

export interface ScannedRange extends Span {
  readonly outcome: 'scanned';
  /** The kinds, given or guessed, of the containers from before the range that it had to do with. */
  readonly enclosingKinds: Int32Array<ArrayBuffer>;
  readonly events: Int32Array<ArrayBuffer>;
  readonly carry: number;
  readonly expected: number;
  readonly deepest: number;
  readonly lineBreaks: number;
  readonly lastLineLength: number;
  readonly nonFinite: Tally;
  readonly badBytes: Tally;
  /** Above 0 if the escapes mostly spell UTF-8 byte by byte. */
  readonly escapedBytes: Tally;
}

export interface Fault {
  readonly code: number;
  readonly offset: number;
  readonly expected: number;
  readonly kind: number;
}

export type RangeResult =
  | ScannedRange
  | { readonly outcome: 'fault'; readonly end: number; readonly fault: Fault }
  | { readonly outcome: 'no-cut'; readonly end: number };

/** The bytes that a scan of the range reads. */
export function loadedSpan({ source, start, end, cutWindow = 0 }: RangeRequest): Span {
  return { start: Math.max(0, start - LOOK_BEHIND), end: Math.min(source.size, end + cutWindow + LOOK_AHEAD) };
}

export async function scanRange(request: RangeRequest, reader?: OnwardReader): Promise<RangeResult> {
  const { source, state, cutWindow = 0 } = request;
  const kernel = scanner();
  const { start: loadedStart, end: loadedEnd } = loadedSpan(request);
  const { address, bytes, output } = inputArea(kernel, loadedEnd - loadedStart);
  await (reader?.read(loadedStart, bytes) ?? readInto(source, loadedStart, bytes));

  const addressOf = (offset: number) => offset - loadedStart + address;
  const offsetOf = (at: number) => at - address + loadedStart;
  const integers = (from: number, count: number) => new Int32Array(kernel.memory.buffer, from, count);
  const cutNear = (offset: number) => {
    const cut = kernel.findCut(addressOf(offset), addressOf(Math.min(offset + cutWindow, source.size)));
    return cut === 0 ? undefined : offsetOf(cut);
  };

  // Both neighbours look for the cut between them, and find the same one.
  kernel.configure(addressOf(loadedEnd), output, request.stride, request.strict);
  const end = cutNear(request.end) ?? request.end;
  const start = state ? request.start : cutNear(request.start);
  if (start === undefined || start > end) return { outcome: 'no-cut', end };

  const { carry, expected, kinds } = state ?? { carry: 0, expected: EXPECT_SEPARATOR, kinds: [] };
  integers(kernel.ENCLOSING_KINDS.value, kinds.length).set(kinds);
  const code = kernel.scan(addressOf(start), addressOf(end), carry, expected, kinds.length);
  if (code !== FAULT_NONE) {
    const offset = offsetOf(kernel.faultAt.value);
    return {
      outcome: 'fault',
      end,
      fault: { code, offset, expected: kernel.expected.value, kind: kernel.innermostKind() },
    };
  }
  return {
    outcome: 'scanned',
    start,
    end,
    enclosingKinds: integers(kernel.ENCLOSING_KINDS.value, kernel.level.value + 1).slice(),
    events: integers(output, (kernel.outputEnd.value - output) / 4).slice(),
    carry: kernel.tokenizerCarry(),
    expected: kernel.expected.value,
    deepest: kernel.deepest.value,
    lineBreaks: kernel.lineBreaks.value,
    lastLineLength: kernel.lastLineLength.value,
    nonFinite: { count: kernel.nonFiniteCount.value, firstOffset: offsetOf(kernel.firstNonFiniteAt.value) },
    escapedBytes: { count: kernel.escapedBytesScore.value, firstOffset: offsetOf(kernel.firstEscapedBytesAt.value) },
    badBytes: { count: kernel.badByteCount.value, firstOffset: offsetOf(kernel.firstBadByteAt.value) },
  };
}
