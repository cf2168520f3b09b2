// The planner. It takes a program a step at a time, and keeps large values as places in a document or as lists that
// have not been made yet. Whatever is left for each record goes to the kernel, and what that cannot do, to real jq.

import { array, type Expression, isIterate, pipe, type Steps, stepsOf } from '../shared/syntax/expression.ts';
import { evaluateList } from './evaluate-list.ts';
import { evaluateNode } from './evaluate-node.ts';
import { givesOne } from './expression-shapes.ts';
import type { Job, Lines } from './job.ts';
import type { Value } from './value.ts';

/** `[.items[] | f]` is `.items | map(f)`. */
function withMappingApart(step: Expression): Steps {
  if (step.type !== 'array') return [step];
  const inner = stepsOf(step.items);
  const split = inner.findIndex((step) => !givesOne(step));
  return split > 0 && isIterate(inner[split]) ? [...inner.slice(0, split), array(pipe(...inner.slice(split)))] : [step];
}

export function plan(job: Job, [first, ...rest]: Steps, value: Value): Lines {
  const steps = first ? [...withMappingApart(first), ...rest] : [];
  if (steps[0] !== first) return plan(job, steps, value);
  return 'records' in value ? evaluateList(job, steps, value) : evaluateNode(job, steps, value);
}
