import type { CallContext } from '../../../pool/index.ts';
import { readOnward } from '../../source/read-in-sequence.ts';
import type { Span } from '../../source/source.ts';
import { overlapOf } from '../shared/overlap.ts';
import { loadedSpan, type RangeRequest, type RangeResult, scanRange } from './scan-range.ts';

/** Ranges that adjoin, which one call scans one after another. */
export type Run = readonly Span[];

export interface RunRequest extends Omit<RangeRequest, 'start' | 'end'> {
  readonly run: Run;
}

/** Reports the result of each range as progress. `state` is that of the first range; the others guess. */
export async function scanRun({ run, state, ...settings }: RunRequest, { signal, progress }: CallContext<RangeResult>) {
  const whole = loadedSpan({ ...settings, start: run[0]?.start ?? 0, end: run.at(-1)?.end ?? 0 });
  const reader = readOnward(settings.source, whole, overlapOf(settings.cutWindow ?? 0));
  try {
    for (const [position, range] of run.entries()) {
      signal.throwIfAborted();
      progress(await scanRange({ ...settings, ...range, state: position === 0 ? state : undefined }, reader));
    }
  } finally {
    reader.close();
  }
}
