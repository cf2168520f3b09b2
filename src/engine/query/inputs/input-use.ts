// How a program uses the functions that tell of its input.
import { call, type Expression, isIterate, pipe, signatureOf, stepsOf } from '../../jq/shared/expression.ts';
import { contains, findAll, partsOf, replace } from '../../jq/shared/parts.ts';
import { givesOne } from '../plan/expression-shapes.ts';

/** Which argument each of these runs once, on its own input. */
const STREAM_ARGUMENTS: Record<string, number | undefined> = { '_limit/2': 1, 'any/2': 0, 'all/2': 0, 'last/1': 0 };

const isCall = (signature: string) => (part: Expression) => signatureOf(part) === signature;

export const calls = (program: Expression, signature: string) => contains(program, isCall(signature));

export const withCall = (program: Expression, signature: string, meaning: Expression) =>
  replace(program, (part) => (isCall(signature)(part) ? meaning : undefined));

/** Whether the part that calls `inputs` runs exactly once, and to its end unless `mayStop`. */
function runsOnce(expression: Expression, mayStop: boolean): boolean {
  if (signatureOf(expression) === 'inputs/0') return true;
  const parts = partsOf(expression);
  const at = parts.findIndex((part) => calls(part, 'inputs/0'));
  const part = parts[at];
  if (!part || !runsOnce(part, mayStop)) return false;
  switch (expression.type) {
    case 'array':
    case 'comma':
      return true;
    case 'pipe':
    case 'bind':
      return parts.slice(0, at).every(givesOne);
    case 'fold':
      return part === expression.source && givesOne(expression.start);
    case 'define':
      return part === expression.rest;
    case 'object':
      return parts.every((other) => other === part || givesOne(other));
    case 'try':
      return mayStop && at === 0;
    default:
      return mayStop && STREAM_ARGUMENTS[signatureOf(expression) ?? ''] === at;
  }
}

/** True if `inputs` can stand for all records that are left, which the planner then goes through on every core. */
export function takesInputsOnce(program: Expression, nullInput: boolean): boolean {
  const asksWhere = ['input/0', 'input_line_number/0', 'input_filename/0'].some((name) => calls(program, name));
  return !asksWhere && findAll(program, isCall('inputs/0')).length === 1 && runsOnce(program, nullInput);
}

/** For a program that starts by putting all its input in an array: the rest of it. */
export function afterOwnSlurp(program: Expression, nullInput: boolean): Expression | undefined {
  const [first, ...steps] = stepsOf(program);
  if (first?.type !== 'array') return undefined;
  const { items } = first;
  const isAll = nullInput
    ? signatureOf(items) === 'inputs/0'
    : items.type === 'comma' && stepsOf(items.left).length === 0 && signatureOf(items.right) === 'inputs/0';
  return isAll ? pipe(...steps) : undefined;
}

/** A program for all input in an array, as one that reads `inputs`, if it may then end before the input does. */
export function withoutSlurp(program: Expression): Expression | undefined {
  const [first, ...rest] = stepsOf(program);
  const [count, values] = first?.type === 'call' && first.name === '_limit' ? first.args : [];
  const [iterate, ...steps] = values ? stepsOf(values) : [];
  if (count?.type !== 'literal' || !isIterate(iterate)) return undefined;
  return pipe(call('_limit', count, pipe(call('inputs'), ...steps)), ...rest);
}
