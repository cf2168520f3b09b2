import type { CallContext } from '../../../pool/index.ts';
import { type Fold, IDENTITY } from '../../jq/shared/expression.ts';
import { withinLimits } from '../../jq/worker/evaluator.ts';
import { JsonText, readJson } from '../../jq/worker/text/json-text.ts';
import { JsonWriter } from '../../jq/worker/text/json-writer.ts';
import type { Value } from '../../jq/worker/values/value.ts';
import { Evaluation, type Outcome } from './evaluation.ts';
import { type Bytes, createLineSink, type SinkOptions } from './line-sink.ts';

export interface FoldRequest extends SinkOptions, Pick<Fold, 'id' | 'update' | 'extract'> {
  /** The state so far, as a line of JSON. */
  readonly state: Bytes;
  /** The next values of the source, as JSON Lines. */
  readonly values: readonly Bytes[];
}

/** Takes `reduce` or `foreach` through some more values. */
export async function foldLines(
  request: FoldRequest,
  context: CallContext<Bytes>,
): Promise<Outcome & { bytes: Bytes; state: Bytes }> {
  const { id, update, extract } = request;
  const evaluation = new Evaluation();
  const next = await evaluation.compile(update, { variable: id });
  const results = await evaluation.compile(extract ?? IDENTITY, { variable: id });
  const { write, take } = createLineSink(request, context);
  return withinLimits(() => {
    let state = readJson(request.state);
    let value: Value | undefined;
    const keep = (newer: Value) => {
      state = newer;
      return extract !== undefined && results(newer, write, value);
    };
    const step = (before: Value) => {
      state = null;
      return next(before, keep, value);
    };
    const goesThrough = (lines: Bytes) => {
      const text = new JsonText(lines);
      for (value = text.next(); value !== undefined; value = text.next()) {
        if (!evaluation.run(step, state, 0, keep)) return false;
      }
      return true;
    };
    const writer = new JsonWriter(true);
    if (request.values.every(goesThrough)) writer.line(state);
    const result = { ...evaluation.outcome, bytes: take(), state: writer.take() };
    context.transfer(result.bytes.buffer, result.state.buffer);
    return result;
  });
}
