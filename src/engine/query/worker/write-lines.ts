import { OUTPUT, WRITE_LINE } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/index.ts';
import { argumentOf, type Expression, IDENTITY, integerOf, pipe, signatureOf } from '../../jq/shared/expression.ts';
import { type Program, withinLimits } from '../../jq/worker/evaluator.ts';
import { JsonText } from '../../jq/worker/text/json-text.ts';
import { arrayOf, type Value } from '../../jq/worker/values/value.ts';
import { compile } from './compile/compile.ts';
import { Evaluation, type Outcome } from './evaluation.ts';
import { type Bytes, createLineSink, type LineSink, type SinkOptions } from './line-sink.ts';
import { hardRecordsOf, loadBatch, recordsIn } from './load-batch.ts';
import { type BatchRequest, runBatch } from './run-batch.ts';

export interface LinesRequest extends Omit<BatchRequest, 'effects'>, SinkOptions {
  /** Turns an array of some results, one after another, into what is written for them. It cannot fail. */
  readonly combine?: Expression;
}

const EFFECTS = [{ code: WRITE_LINE, of: IDENTITY }];
const MOST_COMBINED = 2 ** 16;

/** A sink that writes, for many values at a time, what a program makes of them. */
function combining(program: Program, sink: LineSink): LineSink {
  const values: Value[] = [];
  const flush = () => values.length > 0 && program(arrayOf(values.splice(0)), sink.write);
  return {
    write: (value) => values.push(value) === MOST_COMBINED && flush(),
    take() {
      flush();
      return sink.take();
    },
  };
}

/** What some steps give for each record of a batch, as JSON Lines. */
export async function writeLines(
  kernel: QueryKernel,
  request: LinesRequest,
  context: CallContext<Bytes>,
): Promise<Outcome & { bytes: Bytes }> {
  const { combine, goesOn } = request;
  const last = request.steps.at(-1) ?? IDENTITY;
  const isLimited = signatureOf(last) === '_at_most/1';
  const steps = isLimited ? request.steps.slice(0, -1) : request.steps;
  let wanted = (isLimited && integerOf(argumentOf(last))) || Number.POSITIVE_INFINITY;
  const evaluation = new Evaluation();
  const lines = createLineSink(request, context);
  const { write, take } = combine ? combining(await evaluation.compile(combine), lines) : lines;
  const compiled = compile(kernel, steps, EFFECTS);
  if (compiled.share === 'all') {
    const intermediate = request.intermediate || !!combine;
    const outcome = await runBatch(kernel, { ...request, steps, intermediate, effects: EFFECTS }, compiled);
    if (!combine) return { ...outcome, bytes: kernel.buffer(OUTPUT).slice() };
    const text = new JsonText(kernel.buffer(OUTPUT));
    for (let value = text.next(); value !== undefined; value = text.next()) write(value);
    return { ...outcome, bytes: take() };
  }

  const program = await evaluation.compile(pipe(...steps));
  const { start, end } = await loadBatch(kernel, request);
  if (compiled.share === 'filter') {
    kernel.exports.beginPass(0, 0, true);
    kernel.exports.runBatch(compiled.fields, compiled.step);
  }
  const walk =
    compiled.share === 'filter' ? hardRecordsOf(kernel, request) : recordsIn(kernel.bytes(start, end), request);
  const emit = (value: Value) => write(value) || --wanted === 0;
  const visit = (record: Value, position: number) =>
    evaluation.run(program, record, position, emit) ? wanted === 0 : !goesOn || !!evaluation.outcome.halt;
  return withinLimits(() => {
    walk(visit, { keepsRecords: !!combine });
    return { ...evaluation.outcome, bytes: take() };
  });
}
