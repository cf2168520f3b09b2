import { VIEW_KEY, VIEW_VALUE } from '../../../kernel/assembly/query/codes.ts';
import { mapInOrder } from '../../../pool/index.ts';
import { LIMITS } from '../../document/limits.ts';
import type { Batch, JsonNode } from '../../document/node.ts';
import { blobSource, sizeOf } from '../../source/source.ts';
import { QueryError } from '../shared/query-error.ts';
import { needsTooMuch } from '../shared/refusals.ts';
import { isIterate, keyOf, type Steps } from '../shared/syntax/expression.ts';
import type { Effect } from '../worker/compile/compile.ts';
import type { BatchInput, BatchRequest, Outcome } from '../worker/run-batch.ts';
import { recordError } from './failures.ts';
import type { Job } from './job.ts';
import { evaluate } from './job.ts';
import { batchOf, type LargeRecord, locate, piecesOf, topLevelValues } from './records.ts';
import { Spool } from './spool.ts';
import type { Records } from './value.ts';

/** One pass over some records: a program for each, and the task that runs it on a batch. */
export interface Pass<Result> {
  readonly steps: Steps;
  readonly effects: readonly Effect[];
  readonly call: (request: BatchRequest, signal: AbortSignal) => Promise<Result & Outcome>;
  readonly batchBytes?: number;
  /** How many batches may be under way. Default: two a worker. */
  readonly ahead?: number;
  /** Its share of the progress that is left. */
  readonly share?: number;
  /** Takes the place of loading a large record. */
  readonly onLargeRecord?: (record: LargeRecord) => AsyncIterable<Result> | undefined;
  /** Hears of the records that fail, which otherwise end the pass. */
  readonly onFailure?: (error: QueryError, count: number) => void;
}

export function assertLoadable(job: Job, node: Pick<JsonNode, 'kind' | 'start' | 'end'>): void {
  const limit = node.kind === 'string' ? LIMITS.valueBytes : job.sizes.containerBytes;
  if (sizeOf(node) > limit) throw new QueryError('too-large', needsTooMuch(sizeOf(node)));
}

export function inputFor({ document, from, to, view }: Records, batch: Batch): BatchInput {
  // Stray bytes always come with a notice.
  return { source: document.source, batch, from, to, view, mayHaveBadBytes: document.hasBadBytes };
}

function inputForLargeRecord(job: Job, records: Records, { row, batch }: LargeRecord): BatchInput {
  if (records.view === VIEW_KEY) {
    const source = blobSource(new Blob([JSON.stringify(row.key)]));
    return { source, batch: batchOf({ start: 0, end: source.size }) };
  }
  assertLoadable(job, row);
  return inputFor(records, batch);
}

/** Runs a pass in the pool, and gives the results of its batches in order. */
export async function* scan<Result>(
  job: Job,
  records: Records,
  pass: Pass<Result>,
  serials = { next: 0 },
): AsyncGenerator<Result, void, undefined> {
  const { steps, effects, batchBytes = job.sizes.batchBytes, ahead = 2 * job.engine.size, onFailure } = pass;
  const { definitions, intermediate, signal } = job;
  const advance = job.beginPass(sizeOf(records.node), pass.share ?? 0.99);

  async function* run(inputs: readonly BatchInput[]): AsyncIterable<Result> {
    const program = { steps, effects, definitions, intermediate, goesOn: onFailure !== undefined };
    const work = async (input: BatchInput, signal: AbortSignal) =>
      [await pass.call({ ...input, ...program, serial: serials.next++ }, signal), input.batch] as const;
    for await (const [result, batch] of mapInOrder(inputs, work, { ahead, signal })) {
      if (result.log) job.onLog?.(result.log);
      advance(batch.end - records.node.start);
      yield result as Awaited<Result>;
      if (!result.failure) continue;
      const error = recordError(job, records, result.failure);
      if (!onFailure) throw error;
      onFailure(error, result.failure.count);
    }
  }

  /** Runs the steps through the index, and the pass's effects on what they leave. */
  async function* takeApart({ row }: LargeRecord) {
    const spool = new Spool(job);
    try {
      await spool.writeAll(evaluate({ ...job, intermediate: true }, steps, locate(records, row)));
      const values = await spool.open();
      if (values) yield* scan(job, topLevelValues(values), { ...pass, steps: [] }, serials);
    } finally {
      await spool.close();
    }
  }

  const descends = records.view === VIEW_VALUE && (isIterate(steps[0]) || keyOf(steps[0]) !== undefined);
  const waiting: BatchInput[] = [];
  for (const piece of await piecesOf(job, records, batchBytes)) {
    if (!('row' in piece)) {
      waiting.push(inputFor(records, piece));
      continue;
    }
    yield* run(waiting.splice(0));
    yield* pass.onLargeRecord?.(piece) ??
      (descends ? takeApart(piece) : run([inputForLargeRecord(job, records, piece)]));
  }
  yield* run(waiting);
}
