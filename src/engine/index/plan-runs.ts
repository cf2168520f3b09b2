import { isReadFromBlob, type Source, type Span } from '../source/source.ts';
import type { Tuning } from './shared/tuning.ts';
import type { Run } from './worker/scan-run.ts';

function* divide({ start, end }: Span, bytes: number): Generator<Span> {
  for (let from = start; from < end; from += bytes) yield { start: from, end: Math.min(end, from + bytes) };
}

/** As long as may be, and such that every worker gets as many runs and they all end together. */
export function blobRunLength(bytes: number, { rangeBytes, blobRunBytes }: Tuning, workers: number): number {
  const rounds = Math.ceil(bytes / blobRunBytes / workers);
  return Math.max(rangeBytes, Math.ceil(bytes / rounds / workers));
}

export function* planRuns(source: Source, { start, end }: Span, tuning: Tuning, workers: number): Generator<Run> {
  if (start >= end) return;
  const rest = { start: Math.min(end, start + tuning.firstRangeBytes), end };
  yield [{ start, end: rest.start }];
  const length = isReadFromBlob(source) ? blobRunLength(end - rest.start, tuning, workers) : tuning.rangeBytes;
  for (const run of divide(rest, length)) yield [...divide(run, tuning.rangeBytes)];
}
