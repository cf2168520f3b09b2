import { OUTPUT, WRITE_LINE } from '../../../kernel/assembly/query/codes.ts';
import type { QueryKernel } from '../../../kernel/query-kernel.ts';
import type { CallContext } from '../../../pool/index.ts';
import { argumentOf, type Expression, IDENTITY, integerOf, pipe, signatureOf } from '../../jq/shared/expression.ts';
import { withinLimits } from '../../jq/worker/evaluator.ts';
import { JsonText } from '../../jq/worker/text/json-text.ts';
import { JsonWriter } from '../../jq/worker/text/json-writer.ts';
import { arrayOf, type Value } from '../../jq/worker/values/value.ts';
import { compile } from './compile/compile.ts';
import { Evaluation, type Outcome } from './evaluation.ts';
import { type Bytes, createLineSink, type SinkOptions } from './line-sink.ts';
import { hardRecordsOf, loadBatch, recordsIn } from './load-batch.ts';
import { type BatchRequest, runBatch } from './run-batch.ts';

export interface LinesRequest extends Omit<BatchRequest, 'effects'>, SinkOptions {
  /** Turns an array of some results, one after another, into what is written for them. It cannot fail. */
  readonly combine?: Expression;
}

const EFFECTS = [{ code: WRITE_LINE, of: IDENTITY }];

async function combiner(combine: Expression, isIntermediate: boolean) {
  const program = await new Evaluation().compile(combine);
  return (lines: Bytes) => {
    const [text, writer] = [new JsonText(lines), new JsonWriter(isIntermediate)];
    const values: Value[] = [];
    for (let value = text.next(); value !== undefined; value = text.next()) values.push(value);
    if (values.length > 0) program(arrayOf(values), writer.line);
    return writer.take();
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
  const finish = combine ? await combiner(combine, !!request.intermediate) : (lines: Bytes) => lines;
  const intermediate = request.intermediate || !!combine;
  const compiled = compile(kernel, steps, EFFECTS);
  if (compiled.share === 'all') {
    const outcome = await runBatch(kernel, { ...request, steps, intermediate, effects: EFFECTS }, compiled);
    return { ...outcome, bytes: finish(kernel.buffer(OUTPUT).slice()) };
  }

  const evaluation = new Evaluation();
  const program = await evaluation.compile(pipe(...steps));
  const { start, end } = await loadBatch(kernel, request);
  if (compiled.share === 'filter') {
    kernel.exports.beginPass(0, 0, true);
    kernel.exports.runBatch(compiled.fields, compiled.step);
  }
  const walk =
    compiled.share === 'filter' ? hardRecordsOf(kernel, request) : recordsIn(kernel.bytes(start, end), request);
  const { write, take } = createLineSink({ ...request, intermediate }, context, finish);
  const emit = (value: Value) => write(value) || --wanted === 0;
  return withinLimits(() => {
    walk((record, position) =>
      evaluation.run(program, record, position, emit) ? wanted === 0 : !goesOn || !!evaluation.outcome.halt,
    );
    return { ...evaluation.outcome, bytes: take() };
  });
}
