import type { Source } from '../source/source.ts';
import type { IndexBuilder } from './index-builder.ts';
import { planRuns } from './plan-runs.ts';
import { scanInOrder } from './scan-in-order.ts';
import type { Tuning } from './shared/tuning.ts';
import type { Fault } from './worker/scan-range.ts';
import type { IndexEngine } from './worker/tasks.ts';

export interface BuildOptions {
  readonly tuning: Tuning;
  readonly strict: boolean;
  readonly signal?: AbortSignal;
  /** The last range runs on from here to a cut. */
  readonly goal: number;
  /** Stop here, at the latest. */
  readonly limit: number;
  /** Called after each range has joined the index. */
  onRange(): void | Promise<void>;
}

/**
 * Validates and indexes the source from where the builder stands. Ranges are scanned side by side, each on a guess
 * at its starting state; one whose guess proves wrong is scanned again from the true state. So a fault is only ever
 * reported by a scan that guessed nothing. Returns the first fault, with the index built right up to it.
 */
export async function buildIndex(
  engine: IndexEngine,
  source: Source,
  builder: IndexBuilder,
  { tuning, strict, signal, goal, limit, onRange }: BuildOptions,
): Promise<Fault | undefined> {
  const settings = { source, strict, stride: tuning.stride };
  const scanFromKnownState = (end: number) =>
    engine.call('scanRange', { ...settings, start: builder.offset, end, state: builder.state }, { signal });

  const runs = planRuns(source, { start: builder.offset, end: Math.min(goal, limit) }, tuning, engine.size);
  const request = { ...settings, cutWindow: tuning.cutWindow, state: builder.state };
  let guessed = false;
  for await (let result of scanInOrder(engine, request, runs, signal)) {
    const isSound = !guessed || (result.outcome === 'scanned' && builder.confirms(result));
    guessed = true;
    signal?.throwIfAborted();
    const end = Math.min(result.end, limit);
    if (end <= builder.offset) continue;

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
