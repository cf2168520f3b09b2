import { HARD_RECORDS } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import { LIMITS, LimitError } from '../../document/limits.ts';
import type { Batch } from '../../document/node.ts';
import { readInto } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import { needsTooMuch } from '../shared/refusals.ts';
import type { Steps } from '../shared/syntax/expression.ts';
import { compile, type Effect } from './compile/compile.ts';
import { runRealJq } from './real-jq.ts';

export interface BatchInput {
  readonly source: Source;
  readonly batch: Batch;
  /** Only the records with positions from `from` up to `to` count. Default: all. */
  readonly from?: number;
  readonly to?: number;
  /** One of the kernel's `VIEW` codes. */
  readonly view?: number;
  /** Strings may hold bytes that are not UTF-8. */
  readonly mayHaveBadBytes?: boolean;
}

export interface BatchRequest extends BatchInput {
  readonly steps: Steps;
  readonly effects: readonly Effect[];
  readonly definitions?: string;
  /** How many cells each group has. */
  readonly cellCount?: number;
  /** Rises from one batch of a job to the next. */
  readonly serial?: number;
  /** The results will be read again by the same query, so they need not be strict JSON. */
  readonly intermediate?: boolean;
  /** An error ends only its own record, as it does for a top-level value. */
  readonly goesOn?: boolean;
}

export interface Failure {
  /** jq's message for the first record that failed. */
  readonly message: string;
  readonly position: number;
  readonly count: number;
}

export interface Outcome {
  readonly failure?: Failure;
  /** What `debug` and `stderr` wrote. */
  readonly log?: string;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Reads a batch into the kernel, and gives its address. */
export async function loadBatch(kernel: QueryKernel, input: BatchInput): Promise<number> {
  const { source, batch, from = 0, to = Number.POSITIVE_INFINITY, view = 0, mayHaveBadBytes } = input;
  const length = batch.end - batch.start;
  let start = kernel.allocateText(length);
  await readInto(source, batch.start, kernel.bytes(start, start + length));
  const text = mayHaveBadBytes ? kernel.text(start, start + length) : '';
  if (text.includes('\ufffd')) [start] = kernel.putText(text);
  const within = (position: number) => Math.max(0, Math.min(position - batch.firstIndex, batch.count));
  kernel.exports.setBatch(start, batch.kind === 'object', view, batch.firstIndex, within(from), within(to));
  return start;
}

function describeError(line: string): string {
  const { error } = JSON.parse(line) as { error: unknown };
  return typeof error === 'string' ? error : `${line.slice('{"error":'.length, -1)} (not a string)`;
}

/** Runs a program on a batch, with real jq's help where need be. The effects are left in the kernel's buffers. */
export async function runBatch(kernel: QueryKernel, request: BatchRequest): Promise<Outcome> {
  const { steps, effects, definitions = '', serial = 0, cellCount = 0, intermediate = false, goesOn = false } = request;
  const { exports } = kernel;
  const { fields, step, handsOff, fallback, answerStep } = compile(kernel, steps, effects, request.view);
  await loadBatch(kernel, request);
  exports.beginPass(serial, cellCount, intermediate);
  exports.runBatch(fields, step);

  const hard = kernel.buffer(HARD_RECORDS);
  if (hard.length === 0) return {};
  if (hard.length > LIMITS.jqInputBytes) throw new LimitError(needsTooMuch(hard.length));
  const { stdout, stderr, exitCode } = await runRealJq(`${definitions} ${fallback}`, decoder.decode(hard));
  if (exitCode !== 0) throw new Error(stderr);

  const [answers, answersEnd] = kernel.putText(stdout);
  exports.beginPass(serial, cellCount, intermediate);
  exports.replayBatch(fields, handsOff ? 0 : step, answers, answerStep, goesOn);
  const count = exports.failureCount.value;
  if (count === 0) return { log: stderr };
  const [line = ''] = kernel.text(exports.firstFailure.value, answersEnd).split('\n', 1);
  return {
    log: stderr,
    failure: { message: describeError(line), position: exports.firstFailurePosition.value, count },
  };
}
