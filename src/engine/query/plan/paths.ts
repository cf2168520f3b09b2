// `path(…)`, assignments and `del` on a large value. Each child gets the part of the work that lies inside it.
import {
  argumentOf,
  array,
  bind,
  call,
  comma,
  EMPTY,
  type Expression,
  IDENTITY,
  index,
  isIdentity,
  json,
  literal,
  type Of,
  pipe,
  type Steps,
  signatureOf,
  stepsOf,
} from '../../jq/shared/expression.ts';
import { isPure } from '../../jq/shared/traits.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import { onDistinctObjects } from './concatenate.ts';
import { givesOne } from './expression-shapes.ts';
import { isRuntimeError } from './failures.ts';
import { gatherFew } from './gather.ts';
import { evaluate, type Job, type Lines } from './job.ts';
import { type Head, headsOf } from './path-heads.ts';
import { containerKind, holds, type Value } from './value.ts';
import { onWholeValue } from './whole-value.ts';

const keyOfSlice = ({ from, to }: Of<'slice'>) => json(JSON.stringify({ start: from ?? null, end: to ?? null }));

function pathsFrom({ step, tail }: Head): Expression {
  if (!step) return json('[]');
  if (step.type === 'iterate') return jq`to_entries[] | [.key] as $start | .value | path(${tail}) | $start + .`;
  const key = step.type === 'slice' ? keyOfSlice(step) : literal((step as Of<'index'>).key);
  return isIdentity(tail) ? array(key) : jq`${step} | path(${tail}) | [${key}] + .`;
}

export async function* evaluatePath(job: Job, step: Expression, rest: Steps, value: Value): Lines {
  const heads = await headsOf(job, argumentOf(step), value);
  yield* heads
    ? evaluate(job, [comma(heads.map(pathsFrom)), ...rest], value)
    : onWholeValue(job, [step, ...rest], value);
}

/** The child after the update; nothing if it is deleted. */
function edit(paths: Expression, update: Expression): Expression {
  // A child that is sure to stay can be written as it is made.
  const [first] = stepsOf(paths);
  if (!first) return givesOne(update) ? update : call('_limit', literal(1), update);
  return call(first.type === 'index' || first.type === 'iterate' ? '_modify' : '_edit', paths, update);
}

/** For an entry of `to_entries`: its key, and its value after the update. */
function editEntry(
  heads: readonly Head[],
  update: Expression,
  use: (key: Expression, edited: Expression) => Expression,
) {
  const [{ step, tail } = { tail: EMPTY }] = heads;
  return bind(index('key'), (key) => {
    if (heads.length === 0) return use(key, index('value'));
    if (heads.length === 1 && step?.type === 'index') {
      return use(key, jq`.value | if ${key} == ${literal(step.key)} then ${edit(tail, update)} end`);
    }
    const tails = heads.map(({ step, tail }) =>
      step?.type === 'index' ? jq`select(${key} == ${literal(step.key)}) | ${tail}` : tail,
    );
    return use(key, pipe(index('value'), edit(comma(tails), update)));
  });
}

async function answerOf(job: Job, question: Expression, value: Value): Promise<unknown> {
  const [answer] =
    (await gatherFew({ ...job, sizes: { ...job.sizes, literalBytes: 99 } }, question, value))?.values ?? [];
  return answer?.type === 'literal' ? JSON.parse(answer.json) : undefined;
}

/** The keys of a path such as `.a.b`. */
function keysOf(path: Expression): string[] | undefined {
  const keys = stepsOf(path).map((step) => (step.type === 'index' ? step.key : undefined));
  return keys.length > 0 && keys.every((key) => typeof key === 'string') ? keys : undefined;
}

/** An object of what an update makes where there was nothing. */
function added(paths: Expression, update: Expression): Expression {
  const nested = keysOf(paths)?.reduceRight(
    (inner, key) => jq`{(${literal(key)}): ${inner}}`,
    jq`null | first(${update})`,
  );
  return nested ?? jq`{} | ${call('_modify', paths, update)}`;
}

async function* editObject(job: Job, heads: readonly Head[], update: Expression, rest: Steps, object: Value): Lines {
  const missing: Expression[] = [];
  for (const { step, tail } of heads) {
    if (step?.type === 'index' && !(await answerOf(job, call('has', literal(step.key)), object)))
      missing.push(pipe(step, tail));
  }
  const members = editEntry(heads, update, (key, edited) => jq`{(${key}): ${edited}}`);
  const program = jq`(to_entries[] | ${members}), ${added(comma(missing), update)}`;
  yield* onDistinctObjects(job, rest, program, object);
}

/** The same array by simpler steps. */
function editArray(heads: readonly Head[], update: Expression, length: number): Expression | undefined {
  const [{ step, tail } = { tail: IDENTITY }] = heads;
  if (step?.type === 'slice' && heads.length === 1) {
    const place = (bound: number) => Math.max(0, Math.min(bound < 0 ? bound + length : bound, length));
    const start = place(step.from ?? 0);
    const [from, to] = [literal(start), literal(Math.max(start, place(step.to ?? length)))];
    const checked = jq`if type != "array" then error("A slice of an array can only be assigned another array") end`;
    return jq`[.[:${from}][], (.[${from}:${to}] | ${edit(tail, update)} | ${checked}[]), .[${to}:][]]`;
  }
  const [inside, beyond]: [Head[], Expression[]] = [[], []];
  for (const head of heads) {
    const key = head.step?.type === 'index' ? Number(head.step.key) : undefined;
    if (head.step?.type === 'slice' || (key !== undefined && key < -length)) return undefined;
    if (key === undefined) inside.push(head);
    else if (key < length) inside.push({ step: index(key < 0 ? key + length : key), tail: head.tail });
    // Growing the array would change what a later position from the end means.
    else if (heads.some(({ step }) => step?.type === 'index' && Number(step.key) < 0)) return undefined;
    else beyond.push(pipe(index(key - length), head.tail));
  }
  const items = editEntry(inside, update, (_, edited) => edited);
  return jq`[(to_entries[] | ${items}), ([] | ${call('_modify', comma(beyond), update)}[])]`;
}

async function* updated(
  job: Job,
  heads: readonly Head[] | undefined,
  step: Expression,
  rest: Steps,
  value: Value,
): Lines {
  const update = argumentOf(step, 1);
  let simpler: Expression | undefined;
  if (heads?.some((head) => !head.step)) {
    const isOnly = heads.length === 1 || signatureOf(update) === 'empty/0';
    const orNull = signatureOf(step) === '_modify/2' ? comma([update, literal(null)]) : update;
    simpler = isOnly ? edit(IDENTITY, orNull) : undefined;
  } else if (heads?.length === 0) {
    simpler = IDENTITY;
  } else if (heads && containerKind(value) === 'object') {
    return yield* editObject(job, heads, update, rest, value);
  } else if (heads?.every((head) => head.step?.type === 'iterate')) {
    simpler = jq`map(${edit(comma(heads.map(({ tail }) => tail)), update)})`;
  } else if (heads) {
    simpler = editArray(heads, update, Number(await answerOf(job, call('length'), value)));
  }
  yield* simpler ? evaluate(job, [simpler, ...rest], value) : onWholeValue(job, [step, ...rest], value);
}

/** `_modify` and `_edit`. */
export async function* evaluateUpdate(job: Job, step: Expression, rest: Steps, value: Value): Lines {
  const heads = await headsOf(job, argumentOf(step, 0), value);
  try {
    yield* updated(job, heads, step, rest, value);
  } catch (error) {
    if (!isRuntimeError(error) || !heads || heads.length < 2 || heads.some((head) => !head.step) || !isPure(step))
      throw error;
    // The children were taken in their order, but jq takes the paths in theirs, and may fail elsewhere first.
    for (const head of heads) {
      const alone = call('_edit', pipe(head.step ?? IDENTITY, head.tail), argumentOf(step, 1));
      await updated(job, [head], alone, [EMPTY], value).next();
    }
    throw error;
  }
}

/** An update of a small value that puts a held one in it, as in `{meta} | .items = $all`. */
export function placeHeldValue(job: Job, step: Expression, rest: Steps, value: Value): Lines | undefined {
  const [paths, update] = [argumentOf(step, 0), argumentOf(step, 1)];
  if (!holds(update) || !keysOf(paths)) return undefined;
  if (containerKind(value) === 'object') return evaluateUpdate(job, step, rest, value);
  const isNull = 'expression' in value && value.expression.type === 'literal' && value.expression.json === 'null';
  return isNull && givesOne(update) ? evaluate(job, [added(paths, update), ...rest], value) : undefined;
}
