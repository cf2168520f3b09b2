// Running steps in one worker.

import { pipe, type Steps, stepsOf } from '../../jq/shared/expression.ts';
import { blobSource, type Source, type Span, sizeOf } from '../../source/source.ts';
import { lend } from '../shared/spent-chunks.ts';
import type { Outcome } from '../worker/evaluation.ts';
import type { BatchInput } from '../worker/load-batch.ts';
import { assertLoadable, settle } from './failures.ts';
import { loaded } from './hoist.ts';
import { inParts } from './in-parts.ts';
import type { Chunk, Job, Lines } from './job.ts';
import { batchOf } from './records.ts';

/** The lines of a task's parts, and then its error. */
export async function* linesOf(job: Job, parts: AsyncIterable<{ bytes: Chunk } & Outcome>): Lines {
  for await (const part of parts) {
    if (part.log) job.onLog?.(part.log);
    if (part.bytes.length > 0) yield* lend(part.bytes);
    settle(job, part);
  }
}

/** What the steps give for each value of one batch. */
export async function* eachValue(job: Job, steps: Steps, input: BatchInput): Lines {
  const request = { ...input, steps: stepsOf(await loaded(job, pipe(...steps))), intermediate: job.intermediate };
  yield* linesOf(
    job,
    inParts(job, (parts, options) => job.engine.call('linesOfBatch', { ...request, ...parts }, options)),
  );
}

/** What the steps give for a value that is loaded whole, as it must be if the planner can make nothing of them. */
export async function* onSpan(job: Job, steps: Steps, source: Source, span: Span, mayHaveBadBytes = false): Lines {
  assertLoadable(sizeOf(span));
  yield* eachValue(job, steps, { source, batch: batchOf(span), mayHaveBadBytes });
}

/** What the steps give for a value that the query has worked out. */
export function onJson(job: Job, steps: Steps, json: string | Chunk): Lines {
  const source = blobSource(new Blob([json]));
  return onSpan(job, steps, source, { start: 0, end: source.size });
}
