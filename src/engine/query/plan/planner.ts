// The planner. It takes a program a step at a time, and keeps large values as places in a document or as lists that
// have not been made yet. What is left for each record, or for a small value, goes to the workers.

import { LIMITS } from '../../document/limits.ts';
import { type Expression, keyOf, literal, type Steps, signatureOf, stepsOf } from '../../jq/shared/expression.ts';
import { HINTS, takesValues } from '../../jq/shared/natives.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import { sizeOf } from '../../source/source.ts';
import { onDistinctObjects } from './concatenate.ts';
import { evaluateControl } from './control.ts';
import { evaluateList } from './evaluate-list.ts';
import { evaluateMade, printMade } from './evaluate-made.ts';
import { evaluateObject, follow } from './evaluate-object.ts';
import { expansionOf, expansionOfLookup, expansionOfOperator } from './expansions.ts';
import { evaluate, type Job, type Lines } from './job.ts';
import { printList } from './list.ts';
import { onEachLine } from './on-each-line.ts';
import { evaluatePath, evaluateUpdate, placeHeldValue } from './paths.ts';
import { printNode } from './print.ts';
import { childrenOf } from './records.ts';
import { containerKind, heldBytes, hold, holds, holdsStream, isLeaf, isPlain, type Value } from './value.ts';
import { isSmall, onWholeValue } from './whole-value.ts';

const MOST_CALLS = 12;
const MOST_STEPS = 1000;

function print(job: Job, value: Value): Lines {
  if ('records' in value) return printList(job, value);
  if ('node' in value) return printNode(job, value);
  return isSmall(job, value) ? onWholeValue(job, [], value) : printMade(job, value);
}

/** The rules that go by what kind of container the value is. */
function evaluateContainer(job: Job, step: Expression, rest: Steps, value: Value): Lines | undefined {
  const waitsForArguments = takesValues(signatureOf(step) ?? '') && step.type === 'call' && !step.args.every(isLeaf);
  if ('records' in value) return waitsForArguments && isPlain(value) ? undefined : evaluateList(job, step, rest, value);
  if (waitsForArguments || !containerKind(value)) return undefined;
  if ('expression' in value) return isSmall(job, value) ? undefined : evaluateMade(job, step, rest, value);
  const key = keyOf(step);
  if (key !== undefined && value.path) return follow(job, [step, ...rest], key, value);
  if (value.node.kind === 'object') return evaluateObject(job, step, rest, value);
  return evaluateList(job, step, rest, { records: childrenOf(value), steps: [] });
}

/** The functions and operators that have a way round loading a large value. */
function evaluateFunction(job: Job, step: Expression, rest: Steps, value: Value): Lines | undefined {
  const isLarge = containerKind(value) && !isSmall(job, value);
  const signature = signatureOf(step);
  if (isLarge && signature === 'path/1') return evaluatePath(job, step, rest, value);
  if (signature === '_modify/2' || signature === '_edit/2') {
    return isLarge ? evaluateUpdate(job, step, rest, value) : placeHeldValue(job, step, rest, value);
  }
  if (isLarge && signature === '_sort_keys/0' && containerKind(value) === 'object') {
    return onDistinctObjects(job, rest, jq`to_entries | sort_by(.key)[] | {(.key): (.value | _sort_keys)}`, value);
  }
  let expansion: Expression | undefined;
  if (step.type === 'binary') expansion = expansionOfOperator(step);
  else if (step.type === 'lookup') expansion = expansionOfLookup(step);
  else if (isLarge || (signature === 'setpath/2' && holds(step))) expansion = expansionOf(step, value);
  else if (signature === 'type/0' && 'node' in value && value.node.kind === 'string') expansion = literal('string');
  return expansion ? evaluate(job, [expansion, ...rest], value) : undefined;
}

/** A loop is far quicker in a worker, if what it works on can be loaded. And the planner's own stack has an end. */
function isTooDeep({ depth }: Job, step: Expression, value: Value): boolean {
  if (!depth || (step.type !== 'define' && depth.steps <= MOST_STEPS)) return false;
  if (holdsStream(step)) return false;
  return depth.steps > MOST_STEPS || (depth.calls > MOST_CALLS && heldBytes([step, hold(value)]) <= LIMITS.valueBytes);
}

export function plan(outer: Job, written: Steps, value: Value): Lines {
  const steps = written.flatMap(stepsOf);
  const [step, ...rest] = steps;
  if (!step) return print(outer, value);
  const { steps: taken = 0, calls = 0 } = outer.depth ?? {};
  const job = { ...outer, depth: { steps: taken + 1, calls: calls + Number(step.type === 'define') } };
  if (HINTS.has(signatureOf(step) ?? '')) return plan(job, rest, value);
  if (isTooDeep(job, step, value)) return onWholeValue(job, steps, value);
  const isShort = 'node' in value && sizeOf(value.node) < job.sizes.literalBytes;
  // As a literal, it can serve as a key or a count.
  if (isShort && holds(step)) return onEachLine(job, steps, (job) => printNode(job, value));
  return (
    evaluateContainer(job, step, rest, value) ??
    (isSmall(job, value) && !holds(step) && signatureOf(step) !== '_label/0'
      ? undefined
      : evaluateControl(job, step, rest, value)) ??
    evaluateFunction(job, step, rest, value) ??
    onWholeValue(job, steps, value)
  );
}
