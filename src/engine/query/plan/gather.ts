import { type Expression, json, stepsOf } from '../../jq/shared/expression.ts';
import type { QueryError } from '../shared/query-error.ts';
import { isRuntimeError } from './failures.ts';
import { evaluate, type Job } from './job.ts';
import type { Value } from './value.ts';

export interface Few {
  /** Literals. */
  readonly values: readonly Expression[];
  /** What ended them. */
  readonly error?: QueryError;
}

/** What an expression gives, if that is little. It stops as soon as it is not. */
export async function gatherFew(job: Job, expression: Expression, value: Value): Promise<Few | undefined> {
  const decoder = new TextDecoder();
  let text = '';
  let error: QueryError | undefined;
  try {
    for await (const chunk of evaluate({ ...job, intermediate: true, isHeldBack: false }, stepsOf(expression), value)) {
      if (text.length + chunk.length > job.sizes.literalBytes) return undefined;
      text += decoder.decode(chunk, { stream: true });
    }
  } catch (thrown) {
    if (!isRuntimeError(thrown)) throw thrown;
    error = thrown;
  }
  return { values: text.split('\n').slice(0, -1).map(json), error };
}
