import type { RangeResult } from './worker/scan-range.ts';
import type { Run, RunRequest } from './worker/scan-run.ts';
import type { IndexEngine } from './worker/tasks.ts';

/** Enough runs wait in the pool's queue that one slow run does not leave the other workers idle. */
const RUNS_AHEAD_PER_WORKER = 4;

/** Starts a run at once. Its results can be read as they arrive. */
function startRun(engine: IndexEngine, request: RunRequest, signal: AbortSignal): AsyncIterable<RangeResult> {
  const resolvers: ((result: RangeResult) => void)[] = [];
  const arrivals = request.run.map(() => new Promise<RangeResult>((resolve) => resolvers.push(resolve)));
  const call = engine.call('scanRun', request, {
    signal,
    priority: request.state ? 'user-blocking' : 'background',
    onProgress: (result) => resolvers.shift()?.(result),
  });
  // A failure surfaces in its turn; until then it must not count as unhandled.
  call.catch(() => {});
  return (async function* () {
    for (const arrival of arrivals) yield await Promise.race([arrival, call.then(() => arrival)]);
  })();
}

/** Scans runs side by side, and yields their ranges in order. `state` is that of the first. Leaving early cancels. */
export async function* scanInOrder(
  engine: IndexEngine,
  { state, ...settings }: Omit<RunRequest, 'run'>,
  runs: Iterable<Run>,
  signal?: AbortSignal,
): AsyncGenerator<RangeResult> {
  const left = new AbortController();
  const stops = signal ? [signal, left.signal] : [left.signal];
  const started: AsyncIterable<RangeResult>[] = [];
  try {
    for (const run of runs) {
      // A signal for each, as Node warns of more than ten listeners on one.
      started.push(startRun(engine, { ...settings, run, state }, AbortSignal.any(stops)));
      // The first run is alone, so that the caller can show its rows before every core is taken.
      if (state || started.length >= engine.size * RUNS_AHEAD_PER_WORKER) yield* started.shift() ?? [];
      state = undefined;
    }
    for (const results of started) yield* results;
  } finally {
    left.abort();
  }
}
