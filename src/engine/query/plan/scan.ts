import {
  ENTRY,
  GROUP,
  KEY_VALUE,
  PAYLOAD_POSITION,
  VIEW_KEY,
  WRITE_POSITION,
} from '../../../kernel/assembly/query/codes.ts';
import type { Batch } from '../../document/node.ts';
import { pipe, type Steps, stepsOf } from '../../jq/shared/expression.ts';
import { sizeOf } from '../../source/source.ts';
import type { BatchRequest } from '../worker/batch-request.ts';
import type { Effect } from '../worker/compile/compile.ts';
import type { Outcome } from '../worker/evaluation.ts';
import type { BatchInput } from '../worker/load-batch.ts';
import { assertLoadable, type OnFailure, settle } from './failures.ts';
import { forWorkers } from './hoist.ts';
import type { Job } from './job.ts';
import { evaluate } from './job.ts';
import { type LargeRecord, piecesOf, recordAt, topLevelValues } from './records.ts';
import { Spool } from './spool.ts';
import type { Records } from './value.ts';

/** One pass over some records: a program for each, and the task that runs it on a batch. */
export interface Pass<Result> {
  readonly steps: Steps;
  readonly effects: readonly Effect[];
  /** Starts the task. It may give its result in parts. */
  call(request: BatchRequest, signal: AbortSignal): Promise<Result & Outcome> | AsyncIterable<Result & Outcome>;
  readonly batchBytes?: number;
  /** How many batches may be under way. */
  readonly ahead?: number;
  /** Its share of the progress that is left. */
  readonly share?: number;
  /** Takes the place of loading a large record. */
  readonly onLargeRecord?: (record: LargeRecord) => AsyncIterable<Result>;
  /** Hears of the records that fail, which otherwise end the pass. */
  readonly onFailure?: OnFailure;
}

function inputFor({ document, from, to, view }: Records, batch: Batch): BatchInput {
  // Stray bytes always come with a notice.
  return { source: document.source, batch, from, to, view, mayHaveBadBytes: document.hasBadBytes };
}

/** About how many, if the records are of one size. */
const bytesOf = ({ node, from, to }: Records) => (sizeOf(node) * (to - from)) / Math.max(node.childCount, to, 1);

/** Groups take memory by the record, and there may be one for each. */
const MOST_GROUPED_RECORDS = 2 ** 15;

function batchBytesFor({ sizes }: Job, { node }: Records, effects: readonly Effect[]): number {
  const isGrouped = effects.some(({ code }) => code === GROUP) && effects.some(({ code }) => code === KEY_VALUE);
  const bytesPerRecord = sizeOf(node) / (node.childCount || 1);
  return isGrouped ? Math.min(sizes.batchBytes, Math.ceil(MOST_GROUPED_RECORDS * bytesPerRecord)) : sizes.batchBytes;
}

const takesPosition = ({ code, operand = 0 }: Effect) =>
  code === WRITE_POSITION || (code === ENTRY && (operand & PAYLOAD_POSITION) !== 0);

async function* onlyPart<Result>(result: Promise<Result>) {
  yield await result;
}

/** Runs a pass in the pool, and gives the results of its batches in order. */
export async function* scan<Result>(
  job: Job,
  records: Records,
  pass: Pass<Result>,
  serials = { next: 0 },
): AsyncGenerator<Result, void, undefined> {
  const { batchBytes = batchBytesFor(job, records, pass.effects), ahead = 2 * job.engine.size, onFailure } = pass;
  const advance = job.beginPass(sizeOf(records.node), pass.share ?? 0.99);
  const steps = stepsOf(await forWorkers(job, pipe(...pass.steps)));
  const effects: Effect[] = [];
  for (const effect of pass.effects) effects.push({ ...effect, of: effect.of && (await forWorkers(job, effect.of)) });
  const program = { steps, effects, intermediate: job.intermediate, goesOn: onFailure !== undefined };

  async function* run(batches: readonly Batch[]): AsyncIterable<Result> {
    const controller = new AbortController();
    const cancel = () => controller.abort(job.signal?.reason);
    const start = (batch: Batch) => {
      // A signal for each, as Node warns of more than ten listeners on one.
      const signal = AbortSignal.any([controller.signal]);
      const task = pass.call({ ...inputFor(records, batch), ...program, serial: serials.next++ }, signal);
      // A failure surfaces in its turn; until then it must not count as unhandled.
      if (task instanceof Promise) task.catch(() => {});
      return task instanceof Promise ? onlyPart(task) : task;
    };
    job.signal?.throwIfAborted();
    job.signal?.addEventListener('abort', cancel);
    try {
      const started = batches.slice(0, ahead).map(start);
      for (const [at, batch] of batches.entries()) {
        for await (const result of started.shift() ?? []) {
          job.signal?.throwIfAborted();
          if (result.log) job.onLog?.(result.log);
          yield result as Awaited<Result>;
          settle(job, result, records, onFailure);
        }
        advance(batch.end - records.node.start);
        started.push(...batches.slice(at + ahead, at + ahead + 1).map(start));
      }
    } finally {
      job.signal?.removeEventListener('abort', cancel);
      cancel();
    }
  }

  /** Runs the steps through the index, and the pass's effects on what they leave. */
  async function* takeApart({ row }: LargeRecord) {
    const spool = new Spool(job);
    try {
      await spool.writeAll(evaluate({ ...job, intermediate: true }, steps, recordAt(records, row)));
      const values = await spool.open();
      if (values) yield* scan(job, topLevelValues(values), { ...pass, steps: [], effects }, serials);
    } finally {
      await spool.close();
    }
  }

  const mayTakeApart = (steps.length > 0 || records.view === VIEW_KEY) && !effects.some(takesPosition);
  // Where the records are few, each worker still gets some, so that all load what the program needs at once.
  const shareBytes = Math.max(job.sizes.literalBytes, Math.ceil(bytesOf(records) / job.engine.size));
  const waiting: Batch[] = [];
  for (const piece of await piecesOf(job, records, Math.min(batchBytes, shareBytes))) {
    if (!('row' in piece)) {
      waiting.push(piece);
    } else if (pass.onLargeRecord || mayTakeApart) {
      yield* run(waiting.splice(0));
      yield* (pass.onLargeRecord ?? takeApart)(piece);
    } else {
      yield* run(waiting.splice(0));
      assertLoadable(sizeOf(piece.row));
      yield* run([piece.batch]);
    }
  }
  yield* run(waiting);
}
