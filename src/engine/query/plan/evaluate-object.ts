import { VIEW_ENTRY, VIEW_KEY } from '../../../kernel/assembly/query/codes.ts';
import {
  argumentOf,
  call,
  type Expression,
  isIterate,
  literal,
  mappingOf,
  type Steps,
  signatureOf,
  stringOf,
} from '../../jq/shared/expression.ts';
import { withoutRepeats } from './concatenate.ts';
import { evaluate, type Job, type Lines } from './job.ts';
import { childrenOf, recordAt, rowsOf } from './records.ts';
import { hasRepeatedKeys } from './repeated-keys.ts';
import { hold, holds, type Located, type Made, standInFor } from './value.ts';
import { isSmall } from './whole-value.ts';

const OF_VALUES = new Set<string | undefined>(['length/0', 'add/0', 'join/1']);
const VIEWS: Record<string, number | undefined> = { 'keys_unsorted/0': VIEW_KEY, 'to_entries/0': VIEW_ENTRY };

async function childAt(job: Job, { document, path = [] }: Located, key: string | number): Promise<Located | undefined> {
  const row = (await document.trailOf([...path, key], job))[path.length];
  return row && { document, node: row, path: [...path, row.key ?? row.index] };
}

/** A step to one child of a container, which the index finds. */
export async function* follow(job: Job, [step, ...rest]: Steps, key: string | number, parent: Located): Lines {
  // The error for the wrong kind of key, like the null for a missing one, is the same as for an empty container.
  const child = (parent.node.kind === 'object') === (typeof key === 'string') && (await childAt(job, parent, key));
  yield* child
    ? evaluate(job, rest, child)
    : evaluate(job, [step ?? literal(null), ...rest], { expression: standInFor(parent) });
}

/** An object of a few members, each of which is held by itself. */
async function takenApart(job: Job, object: Located): Promise<Made> {
  const records = childrenOf(object);
  const members = new Map((await rowsOf(job, records)).map((row) => [row.key ?? '', hold(recordAt(records, row))]));
  return {
    expression: { type: 'object', members: [...members].map(([key, value]) => ({ key: literal(key), value })) },
  };
}

async function* throughMembers(job: Job, step: Expression, rest: Steps, object: Located): Lines {
  const view = VIEWS[signatureOf(step) ?? ''];
  if (await hasRepeatedKeys(job, object)) {
    yield* withoutRepeats(job, [step, ...rest], object);
  } else {
    yield* evaluate(job, view === undefined ? [step, ...rest] : rest, { records: childrenOf(object, view), steps: [] });
  }
}

async function* has(job: Job, key: string, rest: Steps, object: Located): Lines {
  yield* evaluate(job, rest, { expression: literal(!!(await childAt(job, object, key))) });
}

async function* byMember(job: Job, steps: Steps, object: Located): Lines {
  yield* evaluate(job, steps, await takenApart(job, object));
}

/** Undefined if it has no rule for the step. */
export function evaluateObject(job: Job, step: Expression, rest: Steps, object: Located): Lines | undefined {
  const signature = signatureOf(step);
  const mapping = mappingOf(step);
  const key = signature === 'has/1' ? stringOf(argumentOf(step)) : undefined;
  if (key !== undefined && object.path) return has(job, key, rest, object);
  const goesThrough =
    isIterate(step) || (mapping && !holds(...mapping)) || OF_VALUES.has(signature) || (signature ?? '') in VIEWS;
  const hasFew = object.node.childCount <= job.sizes.fewValues && !isSmall(job, object);
  if (hasFew && (goesThrough || signature === 'keys/0' || signature === '_sort_keys/0'))
    return byMember(job, [step, ...rest], object);
  if (signature === 'keys/0')
    return evaluate(job, [call('unique'), ...rest], { records: childrenOf(object, VIEW_KEY), steps: [] });
  return goesThrough ? throughMembers(job, step, rest, object) : undefined;
}
