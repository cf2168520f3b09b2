import { mapInOrder } from '../../pool/index.ts';
import type { Engine } from '../engine.ts';
import type { Source, Span } from '../source/source.ts';
import type { IndexBuilder } from './index-builder.ts';
import type { Fault, RangeRequest } from './scan-range.ts';
import type { Tuning } from './tuning.ts';

export interface BuildOptions {
  readonly tuning: Tuning;
  readonly strict: boolean;
  readonly signal?: AbortSignal;
  /** Stop here, at the latest. */
  readonly end: number;
  /** Called after each range has joined the index. */
  onRange(): void | Promise<void>;
}

/** Enough ranges wait in the pool's queue that one slow range does not leave the other workers idle. */
const RANGES_AHEAD_PER_WORKER = 4;

function* planRanges(from: number, to: number, { firstRangeBytes, rangeBytes }: Tuning): Generator<Span> {
  for (let start = from, length = firstRangeBytes; start < to; start += length, length = rangeBytes) {
    yield { start, end: Math.min(to, start + length) };
  }
}

/**
 * Validates and indexes the source from where the builder stands. Ranges are scanned side by side, each on a guess
 * at its starting state; one whose guess proves wrong is scanned again from the true state. So a fault is only ever
 * reported by a scan that guessed nothing. Returns the first fault, with the index built right up to it.
 */
export async function buildIndex(
  engine: Engine,
  source: Source,
  builder: IndexBuilder,
  { tuning, strict, signal, end: limit, onRange }: BuildOptions,
): Promise<Fault | undefined> {
  const settings = { source, strict, stride: tuning.stride };
  const origin = builder.offset;

  const scanFromKnownState = (end: number) =>
    engine.call('scanRange', { ...settings, start: builder.offset, end, state: builder.state }, { signal });

  async function scanPlanned(span: Span, signal: AbortSignal) {
    const state = span.start === origin ? builder.state : undefined;
    const request: RangeRequest = { ...settings, ...span, state, cutWindow: tuning.cutWindow };
    const result = await engine.call('scanRange', request, {
      signal,
      priority: state ? 'user-blocking' : 'background',
    });
    return { result, guessed: !state };
  }

  const ahead = engine.size * RANGES_AHEAD_PER_WORKER;
  for await (const planned of mapInOrder(planRanges(origin, limit, tuning), scanPlanned, { ahead, signal })) {
    let { result } = planned;
    const end = Math.min(result.end, limit);
    if (end <= builder.offset) continue;

    const isSound = !planned.guessed || (result.outcome === 'scanned' && builder.confirms(result));
    if (!isSound || result.end > limit) result = await scanFromKnownState(end);

    if (result.outcome === 'fault') {
      const sound = await scanFromKnownState(result.fault.offset);
      if (sound.outcome === 'scanned') builder.add(sound);
      return result.fault;
    }
    if (result.outcome === 'scanned') builder.add(result);
    await onRange();
  }
  return undefined;
}
