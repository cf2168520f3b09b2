// Workers cannot read the values that the planner holds. Before a program goes to them, the parts that depend only on
// such values are worked out once: in `. as $root | .items[] | .price > $root.limit`, that is `$root.limit`.
import {
  call,
  comma,
  conditional,
  EMPTY,
  type Expression,
  IDENTITY,
  ITERATE,
  json,
  newId,
  pipe,
  type Steps,
  signatureOf,
  stepsOf,
} from '../../jq/shared/expression.ts';
import { mapParts, partsOf } from '../../jq/shared/parts.ts';
import { isClosed, isPure, passesInputToArguments, readsInput } from '../../jq/shared/traits.ts';
import { sizeOf } from '../../source/source.ts';
import { assertLoadable } from './failures.ts';
import { gatherFew } from './gather.ts';
import { evaluate, type Job } from './job.ts';
import { joined, untilError } from './lines.ts';
import { Spool } from './spool.ts';
import { holds, NULL, type Value } from './value.ts';

/** Gives an expression with the same values and no held part; or undefined, to leave it. */
type WorkOut = (closed: Expression) => Promise<Expression | undefined>;

const raising = (thrown: string | undefined) => (thrown === undefined ? [] : [pipe(json(thrown), call('error'))]);

/** `value | step`, with the value moved into those parts of the step that read it; undefined if it cannot be. */
function pushedInto(value: Expression, step: Expression): Expression | undefined {
  const feed = (part: Expression) => (readsInput(part) ? pipe(value, part) : part);
  if (!readsInput(step)) return step;
  if (step.type === 'call' && signatureOf(step) === 'select/1')
    return conditional(feed(step.args[0] ?? IDENTITY), value, EMPTY);
  if (step.type === 'try') return { ...step, body: feed(step.body) };
  const sharesInput = ['binary', 'negate', 'object', 'array', 'comma', 'if', 'lookup', 'bind'].includes(step.type);
  return sharesInput || passesInputToArguments(step) ? mapParts(step, feed) : undefined;
}

async function mapPartsInTurn(expression: Expression, change: (part: Expression) => Promise<Expression>) {
  const changed: Expression[] = [];
  for (const part of partsOf(expression)) changed.push(await change(part));
  return mapParts(expression, (part) => changed.shift() ?? part);
}

async function hoistSteps(steps: Steps, workOut: WorkOut): Promise<Expression> {
  const [first, ...rest] = steps;
  if (!first || !holds(...steps)) return pipe(...steps);
  const hoistParts = (step: Expression) => mapPartsInTurn(step, (part) => hoistSteps(stepsOf(part), workOut));
  const open = steps.findIndex((step) => !isClosed(step) || !isPure(step));
  const closed = holds(first) && !readsInput(first) ? steps.slice(0, open < 0 ? steps.length : open) : [];
  const pushed = closed.length === 1 && first.type === 'held' && rest[0] && pushedInto(first, rest[0]);
  if (pushed) return hoistSteps([...stepsOf(pushed), ...rest.slice(1)], workOut);
  if (closed.length === 0) return pipe(await hoistParts(first), await hoistSteps(rest, workOut));
  return pipe(
    (await workOut(pipe(...closed))) ?? pipe(...closed),
    await hoistSteps(steps.slice(closed.length), workOut),
  );
}

/** Works out the parts that give little. An error waits its turn, as it may be in a branch that is not taken. */
export function hoisted(job: Job, expression: Expression): Promise<Expression> {
  return hoistSteps(stepsOf(expression), async (closed) => {
    const few = await gatherFew(job, closed, NULL);
    return few && comma([...few.values, ...raising(few.error?.thrown)]);
  });
}

/** The values of a closed expression, in temporary storage from which each worker reads them. */
async function stored(job: Job, closed: Expression): Promise<Expression> {
  const value = closed.type === 'held' ? (closed.referent as Value) : NULL;
  if ('node' in value && !value.document.hasBadBytes) {
    assertLoadable(sizeOf(value.node));
    const { start, end } = value.node;
    return { type: 'stored', id: newId(), source: value.document.source, span: { start, end } };
  }
  const spool = new Spool(job);
  job.keep?.(spool);
  let thrown: string | undefined;
  const lines = untilError(
    { ...job, intermediate: true },
    (job) => evaluate(job, stepsOf(closed), NULL),
    (error) => {
      thrown = error.thrown;
    },
  );
  for await (const chunk of joined(lines)) {
    assertLoadable(spool.size + chunk.length);
    await spool.write(chunk);
  }
  const all: Expression = {
    type: 'stored',
    id: newId(),
    source: await spool.finish(),
    span: { start: 0, end: spool.size },
  };
  return comma([pipe(all, ITERATE), ...raising(thrown)]);
}

/** The expression, fit to be run on many records. */
export async function forWorkers(job: Job, expression: Expression): Promise<Expression> {
  return hoistSteps(stepsOf(await hoisted(job, expression)), (closed) => stored(job, closed));
}

/** The expression with each held value loaded as it is. */
export async function loaded(job: Job, expression: Expression): Promise<Expression> {
  if (!holds(expression)) return expression;
  return expression.type === 'held' ? stored(job, expression) : mapPartsInTurn(expression, (part) => loaded(job, part));
}
