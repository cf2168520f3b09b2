import * as code from '../../../kernel/assembly/query/codes.ts';
import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';
import {
  argumentOf,
  call,
  type Expression,
  IDENTITY,
  ITERATE,
  index,
  isIterate,
  json,
  keyOf,
  mappingOf,
  type Steps,
  signatureOf,
  stepsOf,
  stringOf,
} from '../../jq/shared/expression.ts';
import { markComputed } from '../../jq/shared/numbers.ts';
import { isPure } from '../../jq/shared/traits.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import { aggregate } from './aggregate.ts';
import { onObjects, onStrings } from './concatenate.ts';
import { eachRecord } from './each-record.ts';
import { entryAsObject } from './expansions.ts';
import { isRuntimeError } from './failures.ts';
import { groupBy, REDUCERS } from './group-by.ts';
import { evaluate, type Job, type Lines } from './job.ts';
import { assertCanBeMade, onLines, onMadeList, onSureLines } from './list.ts';
import { matchQuantile } from './match-quantile.ts';
import { onEachLine } from './on-each-line.ts';
import { fieldsRead, keeping } from './projection.ts';
import { sortedLines } from './sort.ts';
import { holds, isPlain, type List, reversed, sortedBy } from './value.ts';

const SORTS = new Set<string | undefined>(['sort/0', 'sort_by/1']);
const BY_KEY = new Set<string | undefined>(['sort_by/1', 'group_by/1', 'unique_by/1']);
const VIEWS: Record<string, number | undefined> = {
  'keys/0': code.VIEW_KEY,
  'keys_unsorted/0': code.VIEW_KEY,
  'to_entries/0': code.VIEW_ENTRY,
};

const onText = (job: Job, steps: Steps, text: string) => evaluate(job, steps, { expression: json(text) });
const mapped = (list: List, ...mapping: Steps): List => ({
  ...list,
  steps: [...list.steps, ...mapping.flatMap(stepsOf)],
});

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
  if (from < records.from || from >= records.to) return onText(job, rest, 'null');
  return eachRecord(job, rest, { ...records, from, to: from + 1 });
}

/** `add`, once it is known to meet these kinds of value, besides null. */
function addKinds(job: Job, kinds: number, rest: Steps, list: List): Lines {
  const values = mapped(list, jq`values`);
  if (kinds === 1 << code.KIND_ARRAY) return evaluate(job, rest, mapped(values, ITERATE));
  if (kinds === 1 << code.KIND_STRING) return onStrings(job, rest, values);
  if (kinds === 1 << code.KIND_OBJECT) return evaluate(job, [call('_merge'), ...rest], values);
  return evaluate(job, [jq`reduce .[] as $item (null; . + $item)`, ...rest], list);
}

async function* reduce(job: Job, step: Expression, reducer: number, rest: Steps, list: List): Lines {
  if (reducer === code.COUNT && isPlain(list))
    return yield* onText(job, rest, markComputed(list.records.to - list.records.from));
  const inner = { ...job, intermediate: true };
  const table = await aggregate(inner, list, undefined, [{ code: reducer, of: argumentOf(step) }]);
  if (!table?.size) return yield* onText(job, [step, ...rest], '[]');
  if (table.unsummedKinds)
    return yield* addKinds(job, table.unsummedKinds | (Number(table.hasTerms) << code.KIND_NUMBER), rest, list);
  yield* onEachLine(job, [index(0), ...rest], async function* () {
    yield table.lines();
  });
}

async function* quantile(job: Job, fraction: number, rest: Steps, list: List): Lines {
  const wanted = { code: code.SUM, of: IDENTITY, fractions: [fraction] };
  const table = await aggregate({ ...job, intermediate: true }, list, undefined, [wanted]);
  const value = table?.quantiles[0]?.[0];
  yield* onText(job, rest, value === undefined ? 'null' : markComputed(value));
}

async function* join(job: Job, separator: Expression, rest: Steps, list: List): Lines {
  const piece = jq`if type == "boolean" or type == "number" then tostring end`;
  try {
    yield* onStrings(job, rest, mapped(list, piece, jq`if type != "string" then "" + . end`), separator);
  } catch (error) {
    if (!isRuntimeError(error) || !error.reason.startsWith('string ("") and')) throw error;
    // jq's message quotes the start of what had been joined by then.
    const again = jq`reduce (.[] | ${piece}) as $piece (null; (if . then . + ${separator} else "" end) + $piece | .[:60]) | empty`;
    yield* evaluate(job, [again], list);
    throw error;
  }
}

function byKey(job: Job, step: Expression, rest: Steps, written: List): Lines {
  const key = argumentOf(step);
  const mayProject = BY_KEY.has(signatureOf(step)) && !written.order;
  const list = mayProject ? mapped(written, ...keeping(fieldsRead([step, ...rest], 1))) : written;
  if (SORTS.has(signatureOf(step))) return evaluate(job, rest, { ...list, order: sortedBy(key, list.order) });
  if (signatureOf(step) === 'group_by/1') return groupBy(job, key, rest, written, list);
  return onSureLines(job, rest, (job) => sortedLines(job, { ...list, order: sortedBy(key) }, { distinct: true }));
}

function planStep(job: Job, step: Expression, rest: Steps, list: List): Lines | undefined {
  const steps = [step, ...rest];
  const name = signatureOf(step) ?? '';
  const key = keyOf(step);
  // A list's steps and keys may run more than once.
  if (step.type === 'call' && name.endsWith('_by/1') && !isPure(step)) return undefined;
  const wanted = matchQuantile(list.steps, steps);
  if (wanted && !list.order) return quantile(job, wanted.fraction, wanted.rest, list);
  if (SORTS.has(name)) return byKey(job, step, rest, list);
  if (name === 'reverse/0') return evaluate(job, rest, { ...list, order: reversed(list.order) });
  if (step.type === 'slice') return slice(job, steps, step, list);
  if (typeof key === 'number') return item(job, key, rest, list);
  if (name === '_merge/0') return onObjects(job, rest, list);
  if (list.order) return onMadeList(job, steps, list);

  const mapping = mappingOf(step);
  const reducer = REDUCERS[name];
  if (mapping && !holds(step) && isPure(step)) return evaluate(job, rest, mapped(list, ...mapping));
  if (reducer !== undefined) return reduce(job, step, reducer, rest, list);
  if (BY_KEY.has(name) || name === 'unique/0') return byKey(job, step, rest, list);
  if (name === 'flatten/0') return evaluate(job, rest, mapped(list, jq`if type == "array" then flatten[] end`));
  if (name === 'join/1' && stringOf(argumentOf(step)) !== undefined) return join(job, argumentOf(step), rest, list);
  if (name === 'from_entries/0') return evaluate(job, [call('_merge'), ...rest], mapped(list, entryAsObject()));
  // The list's own errors come before anything that is given for it, and it is better made once than for each use.
  if (!isPlain(list)) return onMadeList(job, steps, list);

  const { records } = list;
  if (isIterate(step)) return eachRecord(job, rest, records);
  if (key !== undefined) return onText(job, steps, '[]');
  const view = VIEWS[name];
  if (view === undefined) return undefined;
  if (records.from > 0 || records.view !== code.VIEW_VALUE || (records.node.kind === 'object' && !records.alone)) {
    return view === code.VIEW_KEY ? evaluate(job, [jq`[range(length)]`, ...rest], list) : onMadeList(job, steps, list);
  }
  return evaluate(job, rest, { records: { ...records, view }, steps: [] });
}

async function* withErrorsInOrder(job: Job, steps: Steps, list: List, lines: Lines): Lines {
  let hasGiven = false;
  try {
    for await (const chunk of lines) {
      hasGiven ||= !job.isHeldBack || chunk.at(-1) === LINE_FEED;
      yield chunk;
    }
  } catch (error) {
    if (hasGiven || !isRuntimeError(error)) throw error;
    // Later steps ran in the same pass as the list's own, but jq makes the whole list first, and may fail elsewhere.
    const quiet = { ...job, onLog: undefined };
    if (list.order && SORTS.has(signatureOf(steps[0]))) yield* onMadeList(quiet, steps, list);
    await assertCanBeMade(quiet, list);
    throw error;
  }
}

/** Undefined if it has no rule for the step. */
export function evaluateList(job: Job, step: Expression, rest: Steps, list: List): Lines | undefined {
  const lines = planStep(job, step, rest, list);
  return lines && !isPlain(list) ? withErrorsInOrder(job, [step, ...rest], list, lines) : lines;
}
