// A path expression on a large value, taken as far as the first key of each of its paths.
import {
  argumentOf,
  branchesOf,
  conditional,
  EMPTY,
  type Expression,
  IDENTITY,
  isIdentity,
  lookup,
  pipe,
  type Steps,
  signatureOf,
  stepsOf,
  withoutTry,
} from '../../jq/shared/expression.ts';
import { substitute } from '../../jq/shared/parts.ts';
import { isPure } from '../../jq/shared/traits.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import { stepsAlong } from './expansions.ts';
import { gatherFew } from './gather.ts';
import type { Job } from './job.ts';
import { unfold } from './unfold.ts';
import { containerKind, hold, type Value } from './value.ts';

/** Paths that start the same way. */
export interface Head {
  /** A key, a slice or `.[]`, which suits the value's kind. Undefined for the path to the value itself. */
  readonly step?: Expression;
  readonly tail: Expression;
}

/** More would be no quicker than loading the value. */
const MOST_TURNS = 10_000;

/** The ways that the steps go on from their first, which is none that takes a key. Undefined if they cannot be told. */
async function continuations(job: Job, step: Expression, value: Value): Promise<Steps | undefined> {
  const each = async (source: Expression, next: (result: Expression) => Expression | undefined) => {
    const few = isPure(source) ? await gatherFew(job, source, value) : undefined;
    const ways = few?.error ? undefined : few?.values.map(next);
    return ways?.every((way) => way !== undefined) ? ways : undefined;
  };
  switch (step.type) {
    case 'comma':
      return branchesOf(step);
    case 'define':
      return [unfold(step)];
    case 'if':
      return each(jq`${step.condition} | not`, (isFalse) =>
        'json' in isFalse && isFalse.json === 'true' ? step.no : step.yes,
      );
    case 'bind':
      if (isIdentity(step.source)) return [substitute(step.body, step.id, hold(value))];
      return each(step.source, (result) => substitute(step.body, step.id, result));
    case 'lookup':
      if (step.key.type === 'literal' && isIdentity(step.target)) return undefined;
      return each(step.key, (key) => pipe(step.target, lookup(IDENTITY, key, step.optional)));
    case 'try': {
      const [first, ...rest] = stepsOf(step.body);
      const isOneKey = !step.handler && first && withoutTry(first).type === 'index' && rest.length > 0;
      return isOneKey
        ? [pipe({ type: 'try', body: withoutTry(first) }, { type: 'try', body: pipe(...rest) })]
        : undefined;
    }
  }
  switch (signatureOf(step)) {
    case 'empty/0':
      return [];
    case 'select/1':
      return [conditional(argumentOf(step), IDENTITY, EMPTY)];
    case 'recurse/0':
      return [IDENTITY, jq`.[] | ..`];
    case 'getpath/1':
      return each(argumentOf(step), stepsAlong);
    case '_limit/2':
      return each(jq`limit(${argumentOf(step, 0)}; path(${argumentOf(step, 1)}))`, stepsAlong);
    default:
      return undefined;
  }
}

/** In jq's order. Undefined if the paths cannot be told apart, or one of them is an error: loading the value will tell. */
export async function headsOf(job: Job, paths: Expression, value: Value): Promise<Head[] | undefined> {
  const heads: Head[] = [];
  const waiting = [paths];
  for (let turn = 0, path = waiting.pop(); path; path = waiting.pop(), turn++) {
    const [first, ...rest] = stepsOf(path);
    const step = first && withoutTry(first);
    if (!first || !step) {
      heads.push({ tail: IDENTITY });
    } else if (step.type === 'index' || step.type === 'slice' || step.type === 'iterate') {
      const wants = step.type === 'index' && typeof step.key === 'string' ? 'object' : 'array';
      if (step.type === 'iterate' || wants === containerKind(value)) heads.push({ step, tail: pipe(...rest) });
      else if (first === step) return undefined;
    } else {
      const ways = turn < MOST_TURNS && (await continuations(job, first, value));
      if (!ways) return undefined;
      waiting.push(...ways.map((way) => pipe(way, ...rest)).reverse());
    }
  }
  return heads;
}
