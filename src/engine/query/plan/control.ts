// The steps that mean the same whatever their input is. Each comes down to running its parts on that input.
import {
  argumentOf,
  array,
  bind,
  branchesOf,
  call,
  conditional,
  EMPTY,
  type Expression,
  IDENTITY,
  integerOf,
  isIdentity,
  isIterate,
  json,
  literal,
  type Of,
  pipe,
  type Steps,
  signatureOf,
  stepsOf,
} from '../../jq/shared/expression.ts';
import { asChoice, bindOperands } from '../../jq/shared/operands.ts';
import { substitute } from '../../jq/shared/parts.ts';
import { isSingle, readsInput } from '../../jq/shared/traits.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import type { QueryError } from '../shared/query-error.ts';
import { givesOne } from './expression-shapes.ts';
import { evaluateFold } from './fold.ts';
import { evaluate, type Job, type Lines } from './job.ts';
import { firstLines, heldBack, untilError } from './lines.ts';
import { onLines } from './list.ts';
import { onEachLine } from './on-each-line.ts';
import { isPrintable, printObject } from './print.ts';
import { unfold } from './unfold.ts';
import { hold, holds, isLeaf, leafValue, NULL, type Value } from './value.ts';

/** Workers number their labels from zero up. */
let labelNumber = 0;

function isTruthy(value: Value): boolean {
  if ('expression' in value)
    return value.expression.type !== 'literal' || !/^(null|false)$/.test(value.expression.json);
  if ('records' in value) return true;
  // Of the two booleans, `false` is the longer.
  return value.node.kind !== 'null' && !(value.node.kind === 'boolean' && value.node.end - value.node.start === 5);
}

/** The steps, for running on this value from anywhere. */
function on(value: Value, ...steps: Steps): Expression {
  const program = pipe(...steps);
  return readsInput(program) ? pipe(hold(value), program) : program;
}

function choose({ condition, yes, no }: Of<'if'>, rest: Steps, value: Value): Steps {
  if (isIdentity(condition)) return [isTruthy(value) ? yes : no, ...rest];
  if (signatureOf(no) === 'empty/0') return [condition, call('select', IDENTITY), on(value, yes, ...rest)];
  return [condition, conditional(IDENTITY, on(value, yes, ...rest), on(value, no, ...rest))];
}

function bound(binding: Of<'bind'>, value: Value): Steps {
  const { source, id, body } = binding;
  if (isIdentity(source) || isLeaf(source)) return [substitute(body, id, isLeaf(source) ? source : hold(value))];
  return [source, { ...binding, source: IDENTITY, body: on(value, body) }];
}

async function* tried(job: Job, { body, handler }: Of<'try'>, value: Value): Lines {
  let failure: QueryError | undefined;
  yield* untilError(
    job,
    (job) => evaluate(job, [body], value),
    (error) => (failure = error),
  );
  if (failure && handler) yield* evaluate(job, [handler], { expression: json(failure.thrown) });
}

async function* alternative(job: Job, { left, right }: Of<'binary'>, value: Value): Lines {
  let hasGiven = false;
  for await (const chunk of evaluate(job, [left, call('select', IDENTITY)], value)) {
    hasGiven ||= chunk.length > 0;
    yield chunk;
  }
  if (!hasGiven) yield* evaluate(job, [right], value);
}

async function* eachBranch(job: Job, branches: Steps, rest: Steps, value: Value): Lines {
  for (const branch of branches) yield* evaluate(job, [branch, ...rest], value);
}

/** The same values by simpler steps, for the forms that have such. */
function simpler(step: Expression, rest: Steps, value: Value): Steps | undefined {
  const before = (expression: Expression | undefined) => expression && [expression, ...rest];
  const [first, second] = [argumentOf(step, 0), argumentOf(step, 1)];
  switch (step.type === 'call' ? signatureOf(step) : step.type) {
    case 'if':
      return choose(step as Of<'if'>, rest, value);
    case 'bind':
      return [...bound(step as Of<'bind'>, value), ...rest];
    case 'define':
      return before(unfold(step as Of<'define'>));
    case '_label/0':
      return before(json(`{"__jq":${--labelNumber}}`));
    case 'select/1':
      return before(conditional(first, IDENTITY, EMPTY));
    case 'any/2':
      return before(jq`first((${first} | select(${second}) | true), false)`);
    case 'all/2':
      return before(jq`first((${first} | select(${second} | not) | false), true)`);
    case 'IN/1':
      return before(jq`any(${first} == .; .)`);
    case 'last/1':
      return before(isSingle(first) ? first : jq`[${first} | [.]] | .[-1] | .[]?`);
    case '_limit/2':
      return integerOf(first) === 1 && isSingle(second) ? before(second) : undefined;
  }
  if (step.type === 'fold' && !isLeaf(step.start)) return before(bind(step.start, (start) => ({ ...step, start })));
  if (step.type === 'binary' && step.operator === '//' && givesOne(step.left)) {
    return [step.left, conditional(IDENTITY, IDENTITY, on(value, step.right)), ...rest];
  }
  return before(asChoice(step) ?? bindOperands(step, isLeaf));
}

/** `[.items[] | f]` is `.items | map(f)`. */
function withMappingApart({ items }: Of<'array'>): Steps | undefined {
  const steps = stepsOf(items);
  const split = steps.findIndex((step) => !givesOne(step));
  return split > 0 && isIterate(steps[split])
    ? [...steps.slice(0, split), array(pipe(...steps.slice(split)))]
    : undefined;
}

/** Undefined if the step is none of these, or is an operator or a function whose operands are all at hand. */
export function evaluateControl(job: Job, step: Expression, rest: Steps, value: Value): Lines | undefined {
  if (isLeaf(step)) return evaluate(job, rest, leafValue(step));
  if (step.type === 'held') return (step.referent as (job: Job, steps: Steps) => Lines)(job, rest);
  const isLast = rest.every((later) => signatureOf(later) === '_joined/0');
  if (isLast && isPrintable(step)) return heldBack(job, (job) => printObject(job, step, value));
  const steps = simpler(step, rest, value);
  if (steps) return evaluate(job, steps, value);
  if (!readsInput(step) && !holds(step) && value !== NULL) return evaluate(job, [step, ...rest], NULL);

  if (step.type === 'comma') return eachBranch(job, branchesOf(step), rest, value);
  if (step.type === 'fold') return evaluateFold(job, step, rest, value);
  if (step.type === 'try') return onEachLine(job, rest, (job) => tried(job, step, value));
  if (step.type === 'binary' && step.operator === '//')
    return onEachLine(job, rest, (job) => alternative(job, step, value));
  if (step.type === 'array') {
    const apart = withMappingApart(step);
    return apart
      ? evaluate(job, [...apart, ...rest], value)
      : onLines(job, rest, (job) => evaluate(job, [step.items], value));
  }
  const count = signatureOf(step) === '_limit/2' ? countOf(argumentOf(step)) : undefined;
  if (count === undefined) return undefined;
  // The last step changes nothing, but tells a worker when to stop, as it may have values without end.
  const limited = [argumentOf(step, 1), call('_at_most', literal(count))];
  return onEachLine(job, rest, (job) => firstLines(evaluate(job, limited, value), count));
}

function countOf(limit: Expression): number | undefined {
  const count = limit.type === 'literal' ? Number(limit.json) : Number.NaN;
  return count >= 0 ? Math.min(Math.ceil(count), Number.MAX_SAFE_INTEGER) : undefined;
}
