// The evaluator's share of a batch. A worker loads this only once it has a record that the kernel cannot finish.
import { OUTPUT } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/index.ts';
import { type Expression, pipe } from '../../jq/shared/expression.ts';
import { withinLimits } from '../../jq/worker/evaluator.ts';
import { JsonText } from '../../jq/worker/text/json-text.ts';
import { JsonWriter } from '../../jq/worker/text/json-writer.ts';
import { arrayOf, type Value } from '../../jq/worker/values/value.ts';
import type { Span } from '../../source/source.ts';
import type { BatchRequest } from './batch-request.ts';
import type { Compiled } from './compile/compile.ts';
import { Evaluation, type Outcome } from './evaluation.ts';
import { type Bytes, createLineSink, type SinkOptions } from './line-sink.ts';
import { hardRecordsOf, recordsIn } from './walk-records.ts';

/** A batch that the kernel has done its share of. */
export interface Begun {
  readonly kernel: QueryKernel;
  readonly request: BatchRequest & SinkOptions;
  readonly compiled: Compiled;
  readonly text: Span;
}

/** What a program's last step says of its results. */
export interface Hints {
  readonly most?: number;
  /** Turns an array of neighbouring results into what is written for them. It cannot fail. */
  readonly combine?: Expression;
  /** They are objects with no key in common, and may be written as one. */
  readonly joins?: boolean;
}

type Result = Promise<Outcome & { bytes: Bytes }>;

const MOST_COMBINED = 4096;

function walkOf({ kernel, request, compiled, text }: Begun) {
  return compiled.share === 'none'
    ? recordsIn(kernel.bytes(text.start, text.end), request)
    : hardRecordsOf(kernel, request);
}

/** The answers that the kernel replays the batch with. It stops short once they are longer than `mostBytes`. */
export async function answerRecords(batch: Begun, mostBytes = Number.POSITIVE_INFINITY): Result {
  const evaluation = new Evaluation(batch.request.goesOn);
  const program = await evaluation.compile(batch.compiled.answer);
  const answers = new JsonWriter(true);
  withinLimits(() =>
    walkOf(batch)((record, position) => {
      const goesOn = evaluation.run(program, record, position, answers.line);
      answers.line(goesOn ? 1 : null);
      return !goesOn || answers.length > mostBytes;
    }),
  );
  return { ...evaluation.outcome, bytes: answers.take() };
}

async function sinkFor(options: SinkOptions, context: CallContext<Bytes>, { combine, joins }: Hints) {
  const lines = createLineSink(options, context, joins);
  if (!combine) return { ...lines, flush: undefined };
  const program = await new Evaluation().compile(combine);
  const values: Value[] = [];
  const flush = () => values.length > 0 && program(arrayOf(values.splice(0)), lines.write);
  return {
    flush,
    write: (value: Value) => values.push(value) === MOST_COMBINED && flush(),
    take() {
      flush();
      return lines.take();
    },
  };
}

/** The lines for a batch of which the kernel has at most left out some records. */
export async function writeRecords(batch: Begun, hints: Hints, context: CallContext<Bytes>): Result {
  const evaluation = new Evaluation(batch.request.goesOn);
  const program = await evaluation.compile(pipe(...batch.request.steps));
  const { write, flush, take } = await sinkFor(batch.request, context, hints);
  const { most } = hints;
  let wanted = most ?? Number.POSITIVE_INFINITY;
  const emit = most === undefined ? write : (value: Value) => write(value) || --wanted === 0;
  return withinLimits(() => {
    walkOf(batch)((record, position) => !evaluation.run(program, record, position, emit) || wanted === 0, flush);
    return { ...evaluation.outcome, bytes: take() };
  });
}

/** The lines that the kernel has written, combined. */
export async function combineOutput(
  kernel: QueryKernel,
  options: SinkOptions,
  hints: Hints,
  context: CallContext<Bytes>,
) {
  const { write, take } = await sinkFor(options, context, hints);
  const text = new JsonText(kernel.buffer(OUTPUT));
  for (let value = text.next(); value !== undefined; value = text.next()) write(value);
  return take();
}
