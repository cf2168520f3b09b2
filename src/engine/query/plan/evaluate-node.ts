import { VIEW_KEY, VIEW_MEMBER } from '../../../kernel/assembly/query/codes.ts';
import { isContainer } from '../../document/node.ts';
import {
  array,
  call,
  type Expression,
  ITERATE,
  index,
  isIterate,
  keyOf,
  literal,
  mappingOf,
  pipe,
  type Steps,
  signatureOf,
} from '../shared/syntax/expression.ts';
import { onJson, onWholeNode, printNode } from './each-record.ts';
import { evaluateParts } from './evaluate-parts.ts';
import type { Job, Lines } from './job.ts';
import { evaluate } from './job.ts';
import { hasRepeatedKeys, onDistinctMembers } from './members.ts';
import { childrenOf } from './records.ts';
import type { Located } from './value.ts';

const map = (mapping: Expression) => array(pipe(ITERATE, mapping));
const ENTRY: Expression = {
  type: 'object',
  members: [
    { key: literal('key'), value: index(0) },
    { key: literal('value'), value: index(2) },
  ],
};

async function* follow(job: Job, steps: Steps, key: string | number, { document, node, path = [] }: Located): Lines {
  // The error for the wrong kind of key, like the null for a missing one, is the same as for an empty container.
  const fits = (node.kind === 'object') === (typeof key === 'string');
  const row = fits ? (await document.trailOf([...path, key], job))[path.length] : undefined;
  if (row) yield* evaluate(job, steps.slice(1), { document, node: row, path: [...path, row.key ?? row.index] });
  else yield* onJson(job, steps, node.kind === 'object' ? '{}' : '[]');
}

/** The step as one on an array of the object's members, each `[key, position, value]`, if it is such a step. */
function forMembers(step: Expression): Steps | undefined {
  const signature = signatureOf(step);
  if (signature === 'length/0') return [step];
  if (signature === 'keys_unsorted/0') return [map(index(0))];
  if (signature === 'to_entries/0') return [map(ENTRY)];
  return isIterate(step) || mappingOf(step) || signature === 'add/0' ? [map(index(2)), step] : undefined;
}

async function* evaluateObject(job: Job, step: Expression, rest: Steps, object: Located): Lines {
  const signature = signatureOf(step);
  const listOf = (view?: number) => ({ records: childrenOf(object, view), steps: [] });
  const memberSteps = forMembers(step);
  if (signature === 'keys/0') yield* evaluate(job, [call('unique'), ...rest], listOf(VIEW_KEY));
  else if (!memberSteps) yield* evaluateParts(job, step, rest, object);
  else if (await hasRepeatedKeys(job, object)) yield* onDistinctMembers(job, [...memberSteps, ...rest], object);
  else if (signature === 'keys_unsorted/0') yield* evaluate(job, rest, listOf(VIEW_KEY));
  else if (signature === 'to_entries/0') yield* evaluate(job, [map(ENTRY), ...rest], listOf(VIEW_MEMBER));
  else yield* evaluate(job, [step, ...rest], listOf());
}

export function evaluateNode(job: Job, steps: Steps, value: Located): Lines {
  const [step, ...rest] = steps;
  const { kind } = value.node;
  const key = keyOf(step);
  if (!step) return printNode(job, value);
  if (!isContainer(kind)) return onWholeNode(job, steps, value);
  if (signatureOf(step) === 'type/0') return onJson(job, steps, kind === 'object' ? '{}' : '[]');
  if (key !== undefined && value.path) return follow(job, steps, key, value);
  if (kind === 'object') return evaluateObject(job, step, rest, value);
  return evaluate(job, steps, { records: childrenOf(value), steps: [] });
}
