import { COUNT, KIND_ARRAY, KIND_OBJECT, KIND_STRING } from '../../../kernel/assembly/query/codes.ts';
import { QueryError } from '../shared/query-error.ts';
import {
  argumentOf,
  type Expression,
  ITERATE,
  index,
  isIterate,
  keyOf,
  mappingOf,
  type Steps,
  signatureOf,
} from '../shared/syntax/expression.ts';
import { aggregate } from './aggregate.ts';
import { eachRecord, onJson } from './each-record.ts';
import { evaluateParts, onWholeValue } from './evaluate-parts.ts';
import { isRuntimeError } from './failures.ts';
import { groupBy, REDUCERS } from './group-by.ts';
import type { Job, Lines } from './job.ts';
import { evaluate } from './job.ts';
import { assertCanBeMade, onLines, onMadeList, onSureLines, printList } from './list.ts';
import { sortedLines } from './sort.ts';
import { isPlain, type List, reversed, sortedBy } from './value.ts';

const SORTS = new Set<string | undefined>(['sort/0', 'sort_by/1']);

function slice(job: Job, steps: Steps, { from = 0, to }: { from?: number; to?: number }, list: List): Lines {
  const { records } = list;
  if (!isPlain(list)) {
    if (from < 0 || to === undefined || to <= 0) return onMadeList(job, steps, list);
    return onLines(job, steps, (job) => sortedLines(job, list, { most: to }));
  }
  const place = (bound: number) =>
    bound < 0 ? Math.max(records.from, records.to + bound) : Math.min(records.to, records.from + bound);
  const end = Math.max(place(from), to === undefined ? records.to : place(to));
  return evaluate(job, steps.slice(1), { records: { ...records, from: place(from), to: end }, steps: [] });
}

function item(job: Job, position: number, rest: Steps, list: List): Lines {
  if (!isPlain(list)) {
    const [fromStart, order] = position < 0 ? [-position - 1, reversed(list.order)] : [position, list.order];
    const produce = (job: Job) => sortedLines(job, { ...list, order }, { most: fromStart + 1 });
    return onLines(job, [index(fromStart), ...rest], produce);
  }
  const { records } = list;
  const from = position + (position < 0 ? records.to : records.from);
  if (from < records.from || from >= records.to) return onJson(job, rest, 'null');
  return eachRecord(job, rest, { ...records, from, to: from + 1 });
}

async function* reduce(job: Job, step: Expression, code: number, rest: Steps, list: List): Lines {
  if (code === COUNT && isPlain(list)) return yield* onJson(job, rest, String(list.records.to - list.records.from));
  const table = await aggregate({ ...job, intermediate: true }, list, undefined, [{ code, of: argumentOf(step) }]);
  if (!table?.size) return yield* onJson(job, [step, ...rest], '[]');
  const { unsummedKinds, hasTerms } = table;
  if (unsummedKinds === 0) return yield* onJson(job, [index(0), ...rest], table.lines());
  // Adding arrays is listing their items.
  if (unsummedKinds === 1 << KIND_ARRAY && !hasTerms) {
    return yield* evaluate(job, rest, { ...list, steps: [...list.steps, { type: 'try', body: ITERATE }] });
  }
  try {
    yield* onWholeValue(job, [step, ...rest], list);
  } catch (error) {
    const canBeAdded = !hasTerms && [1 << KIND_STRING, 1 << KIND_OBJECT].includes(unsummedKinds);
    if (canBeAdded || !(error instanceof QueryError) || error.kind !== 'too-large') throw error;
    throw new QueryError('runtime', 'add met values of types that cannot be added. To skip them, use `numbers`.');
  }
}

function planStep(job: Job, steps: Steps, list: List): Lines {
  const [step, ...rest] = steps;
  if (!step) return printList(job, list);
  const name = signatureOf(step);
  const key = keyOf(step);
  if (SORTS.has(name)) {
    return evaluate(job, rest, { ...list, order: sortedBy(argumentOf(step), list.order) });
  }
  if (name === 'reverse/0') return evaluate(job, rest, { ...list, order: reversed(list.order) });
  if (step.type === 'slice') return slice(job, steps, step, list);
  if (typeof key === 'number') return item(job, key, rest, list);
  if (list.order || (isIterate(step) && !isPlain(list))) return onMadeList(job, steps, list);

  const mapping = mappingOf(step);
  const reducer = REDUCERS[name ?? ''];
  if (isIterate(step)) return eachRecord(job, rest, list.records);
  if (mapping) return evaluate(job, rest, { ...list, steps: [...list.steps, ...mapping] });
  if (reducer !== undefined) return reduce(job, step, reducer, rest, list);
  if (name === 'group_by/1') return groupBy(job, argumentOf(step), rest, list);
  if (name === 'unique/0' || name === 'unique_by/1') {
    const order = sortedBy(argumentOf(step));
    return onSureLines(job, rest, (job) => sortedLines(job, { ...list, order }, { distinct: true }));
  }
  if (key !== undefined) return isPlain(list) ? onJson(job, steps, '[]') : onMadeList(job, steps, list);
  return evaluateParts(job, step, rest, list);
}

export async function* evaluateList(job: Job, steps: Steps, list: List): Lines {
  let hasGiven = false;
  try {
    for await (const chunk of planStep(job, steps, list)) {
      hasGiven = true;
      yield chunk;
    }
  } catch (error) {
    if (hasGiven || steps.length === 0 || isPlain(list) || !isRuntimeError(error)) throw error;
    // Later steps ran in the same pass as the list's own, but jq makes the whole list first, and may fail elsewhere.
    const quiet = { ...job, onLog: undefined };
    if (list.order && SORTS.has(signatureOf(steps[0]))) yield* onMadeList(quiet, steps, list);
    await assertCanBeMade(quiet, list);
    throw error;
  }
}
