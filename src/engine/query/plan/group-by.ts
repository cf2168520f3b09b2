import * as code from '../../../kernel/assembly/query/codes.ts';
import {
  argumentOf,
  array,
  call,
  type Expression,
  ITERATE,
  index,
  isIterate,
  mappingOf,
  pipe,
  type Steps,
  signatureOf,
  stepsOf,
} from '../../jq/shared/expression.ts';
import { isPure } from '../../jq/shared/traits.ts';
import { blobSource } from '../../source/source.ts';
import { type Aggregate, aggregate } from './aggregate.ts';
import { eachValue } from './each-value.ts';
import { combines, replaceReaders } from './expression-shapes.ts';
import { isRuntimeError } from './failures.ts';
import type { Job, Lines } from './job.ts';
import { allOrNothing, joined } from './lines.ts';
import { onLines, onSureLines } from './list.ts';
import { matchQuantile } from './match-quantile.ts';
import { batchOf } from './records.ts';
import { groupedLines } from './sort.ts';
import { holds, type List, sortedBy } from './value.ts';

/** The kernel's effects for the functions that take an array down to one value. */
export const REDUCERS: Record<string, number | undefined> = {
  'length/0': code.COUNT,
  'add/0': code.SUM,
  'min/0': code.MIN,
  'max/0': code.MAX,
  'min_by/1': code.MIN_BY,
  'max_by/1': code.MAX_BY,
};

class NeedsItems extends Error {}

/** `.a`, or `try .a.b catch null`: it is cheap, and gives exactly one value. */
function isFieldAccess(step: Expression): boolean {
  return step.type === 'try'
    ? step.handler?.type === 'literal' && stepsOf(step.body).every(isFieldAccess)
    : step.type === 'index';
}

/**
 * Rewrites a program for one group into aggregates, and a program for the array of their values:
 * `{origin: .[0].origin, count: length}` becomes the first `.origin`, a count, and `{origin: .[0], count: .[1]}`.
 */
function liftAggregates(body: Steps): { aggregates: Aggregate[]; residue: Steps } | undefined {
  const aggregates: Aggregate[] = [];

  function placeOf(wanted: Aggregate): number {
    const identity = ({ code, of, fractions }: Aggregate) => JSON.stringify([code, of, !fractions]);
    const known = aggregates.findIndex((other) => identity(other) === identity(wanted));
    return known >= 0 ? known : aggregates.push(wanted) - 1;
  }

  const cell = (code: number, of: Expression) => index(placeOf({ code, of }));

  /** All quantiles of the same numbers share a cell. */
  function quantileCell(of: Expression, fraction: number): Expression {
    const place = placeOf({ code: code.SUM, of, fractions: [] });
    const known = aggregates[place]?.fractions ?? [];
    aggregates[place] = { code: code.SUM, of, fractions: [...known, fraction] };
    return pipe(index(place), index(known.length));
  }

  /** `mapped` is what earlier steps have done to each item. */
  function lift([step, ...rest]: Steps, mapped: Steps): Expression {
    if (!step) throw new NeedsItems();
    const mapping = mappingOf(step);
    const reducer = REDUCERS[signatureOf(step) ?? ''];
    const within = (part: Expression) => replaceReaders(part, (reader) => lift(stepsOf(reader), mapped));
    if (mapping) {
      // Counting has the mapping run, and its errors met, even if nothing else reads it.
      if (!rest[0] || combines(rest[0])) cell(code.COUNT, pipe(...mapped, ...mapping));
      return lift(rest, [...mapped, ...mapping]);
    }
    const quantile = matchQuantile(mapped, [step, ...rest]);
    if (quantile) return pipe(quantileCell(pipe(...mapped), quantile.fraction), ...quantile.rest);
    if (combines(step)) return pipe(within(step), ...rest);
    if (signatureOf(step) === 'select/1') return pipe(call('select', within(argumentOf(step))), lift(rest, mapped));
    if (step.type === 'index' && (step.key === 0 || step.key === -1)) {
      // Only the field that is wanted of the item need be kept.
      const firstOther = rest.findIndex((step) => !isFieldAccess(step));
      const path = rest.splice(0, firstOther < 0 ? rest.length : firstOther);
      return pipe(cell(step.key === 0 ? code.FIRST : code.LAST, pipe(...mapped, ...path)), ...rest);
    }
    const takesKey = reducer === code.MIN_BY || reducer === code.MAX_BY;
    if (reducer === undefined || (takesKey && mapped.length > 0)) throw new NeedsItems();
    return pipe(cell(reducer, takesKey ? argumentOf(step) : pipe(...mapped)), ...rest);
  }

  try {
    return { residue: stepsOf(lift(body, [])), aggregates };
  } catch (error) {
    if (error instanceof NeedsItems) return undefined;
    throw error;
  }
}

/** What a program gives for each group, found by hashing. Undefined if the groups have to be made after all. */
async function summarize(job: Job, list: List, key: Expression, body: Steps) {
  const lifted = holds(...body) || !body.every(isPure) ? undefined : liftAggregates(body);
  // Every aggregate is worked out for every item, so an error may be one that jq would never have met.
  const table = await (lifted &&
    aggregate({ ...job, intermediate: true }, list, key, lifted.aggregates).catch((error) => {
      if (!isRuntimeError(error)) throw error;
    }));
  if (!lifted || !table || table.unsummedKinds) return undefined;
  const source = blobSource(new Blob([table.lines()]));
  const batch = batchOf({ start: 0, end: source.size }, table.size);
  return (job: Job) => eachValue(job, lifted.residue, { source, batch });
}

/** `lean` is the same list with only the fields that the steps read, which is quicker to sort. */
export async function* groupBy(job: Job, key: Expression, steps: Steps, list: List, lean: List): Lines {
  const isCounted = signatureOf(steps[0]) === 'length/0';
  const [next, ...rest] = isCounted ? [array(pipe(ITERATE, call('length'))), ...steps] : steps;
  const body = isIterate(next) ? rest : mappingOf(next);
  const results = body && (await summarize(job, list, key, body));
  if (!results) yield* onSureLines(job, steps, (job) => groupedLines(job, { ...lean, order: sortedBy(key) }));
  else if (isIterate(next)) yield* results(job);
  else yield* rest.length === 0 ? allOrNothing(job, joined(results(job))) : onLines(job, rest, results);
}
