import { HARD_RECORDS } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { Steps } from '../../jq/shared/expression.ts';
import { withinLimits } from '../../jq/worker/evaluator.ts';
import { JsonWriter } from '../../jq/worker/text/json-writer.ts';
import type { Value } from '../../jq/worker/values/value.ts';
import { type Compiled, compile, type Effect } from './compile/compile.ts';
import { Evaluation, type Outcome } from './evaluation.ts';
import { type BatchInput, hardRecordsOf, loadBatch } from './load-batch.ts';

export interface BatchRequest extends BatchInput {
  readonly steps: Steps;
  readonly effects: readonly Effect[];
  /** How many cells each group has. */
  readonly cellCount?: number;
  /** Rises from one batch of a job to the next. */
  readonly serial?: number;
  /** The results will be read again by the same query, so they need not be strict JSON. */
  readonly intermediate?: boolean;
  /** An error ends only its own record, as it does for a top-level value. */
  readonly goesOn?: boolean;
}

/** Runs a program on a batch, with the evaluator's help where need be. The effects are left in the kernel's buffers. */
export async function runBatch(kernel: QueryKernel, request: BatchRequest, compiled?: Compiled): Promise<Outcome> {
  const { steps, effects, serial = 0, cellCount = 0, intermediate = false, goesOn = false } = request;
  const { exports } = kernel;
  const { fields, step, share, answer, answerStep } = compiled ?? compile(kernel, steps, effects);
  await loadBatch(kernel, request);
  exports.beginPass(serial, cellCount, intermediate);
  exports.runBatch(fields, step);
  if (kernel.buffer(HARD_RECORDS).length === 0) return {};

  const evaluation = new Evaluation();
  const program = await evaluation.compile(answer);
  const answers = new JsonWriter(true);
  const visit = (record: Value, position: number) => {
    const stops = !evaluation.run(program, record, position, answers.line) && (!goesOn || !!evaluation.outcome.halt);
    answers.line(stops ? null : 1);
    return stops;
  };
  withinLimits(() => hardRecordsOf(kernel, request)(visit));

  const [start] = kernel.putBytes(answers.take());
  exports.beginPass(serial, cellCount, intermediate);
  exports.replayBatch(fields, share === 'all' ? step : 0, start, answerStep);
  return evaluation.outcome;
}
