// Steps on an array or object that the program has put together from a few values, some of them large.
import {
  array,
  branchesOf,
  comma,
  type Expression,
  ITERATE,
  isIterate,
  json,
  keyOf,
  literal,
  type Steps,
  signatureOf,
  stringOf,
} from '../../jq/shared/expression.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import { onObjects } from './concatenate.ts';
import { evaluate, type Job, type Lines } from './job.ts';
import { joined } from './lines.ts';
import { onLines } from './list.ts';
import { printObject } from './print.ts';
import { entryOf } from './records.ts';
import { type Made, NULL } from './value.ts';

const OF_KEYS_ALONE = new Set<string | undefined>(['length/0', 'keys/0', 'keys_unsorted/0', 'has/1']);
const OF_LISTS = /^(add|min|max|sort|unique|group|reverse|join)/;

function childrenOf(made: Expression): [key: string | number, value: Expression][] {
  if (made.type === 'object') return made.members.map(({ key, value }) => [stringOf(key) ?? '', value]);
  return made.type === 'array' ? [...branchesOf(made.items).entries()] : [];
}

export function printMade(job: Job, { expression }: Made): Lines {
  if (expression.type === 'object') return printObject(job, expression, NULL);
  return joined(evaluate(job, [ITERATE], { expression }));
}

function simpler(step: Expression, made: Expression): Expression | undefined {
  const children = childrenOf(made);
  const isObject = made.type === 'object';
  const key = keyOf(step);
  const signature = signatureOf(step);
  const skeleton = () =>
    json(isObject ? `{${children.map(([key]) => `${JSON.stringify(key)}:null`)}}` : `[${children.map(() => 'null')}]`);
  if (isIterate(step)) return comma(children.map(([, value]) => value));
  if (key !== undefined) {
    const wanted = typeof key === 'number' && key < 0 && !isObject ? key + children.length : key;
    return children.find(([key]) => key === wanted)?.[1] ?? jq`${skeleton()} | ${step}`;
  }
  if (step.type === 'slice' && !isObject)
    return array(comma(children.slice(step.from, step.to).map(([, value]) => value)));
  if (OF_KEYS_ALONE.has(signature)) return jq`${skeleton()} | ${step}`;
  if (signature === 'to_entries/0') return array(comma(children.map(([key, value]) => entryOf(literal(key), value))));
  if (signature !== '_sort_keys/0' || !isObject) return undefined;
  return jq`[keys[] as $key | {($key): (.[$key] | _sort_keys)}] | _merge`;
}

/** Undefined if it has no rule for the step. */
export function evaluateMade(job: Job, step: Expression, rest: Steps, made: Made): Lines | undefined {
  const items = (job: Job) => evaluate(job, [ITERATE], made);
  const steps = simpler(step, made.expression);
  if (steps) return evaluate(job, [steps, ...rest], made);
  if (signatureOf(step) === '_merge/0') return onObjects(job, rest, made);
  const name = step.type === 'call' ? step.name : '';
  const suits = made.expression.type === 'array' || name === 'add' || name === 'join';
  return suits && OF_LISTS.test(name) ? onLines(job, [step, ...rest], items) : undefined;
}
