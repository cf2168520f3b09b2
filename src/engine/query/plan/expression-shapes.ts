// What the planner can tell from the form of an expression.
import {
  argumentOf,
  type Expression,
  isIterate,
  keyOf,
  type Member,
  pipe,
  signatureOf,
  stepsOf,
} from '../shared/syntax/expression.ts';

/** The functions of an array or object that the planner runs at any size. Each gives exactly one value. */
const PLANNED = new Set(
  `length/0 add/0 min/0 max/0 min_by/1 max_by/1 sort/0 sort_by/1 reverse/0 unique/0 unique_by/1 group_by/1 keys/0
   keys_unsorted/0 to_entries/0`.split(/\s+/),
);

/** True for a step that the planner runs, and that gives exactly one value unless it fails. */
export function givesOne(step: Expression): boolean {
  if (step.type === 'array') return scans(step.items);
  return step.type === 'index' || step.type === 'slice' || PLANNED.has(signatureOf(step) ?? '');
}

/** True if the expression, perhaps after a path, goes through an array or object in a way that the planner runs. */
export function scans(expression: Expression): boolean {
  const step = stepsOf(expression).find((step) => keyOf(step) === undefined);
  if (!step) return false;
  return signatureOf(step) === 'limit/2' ? scans(argumentOf(step, 1)) : isIterate(step) || givesOne(step);
}

/** True for what only puts together the values of its parts, all of which have the same input as it has. */
export function combines(expression: Expression): boolean {
  if (expression.type === 'array') return !scans(expression.items);
  return ['literal', 'comma', 'binary', 'negate', 'object', 'if'].includes(expression.type);
}

/** Replaces the parts of an expression that read its input, and keeps what combines them. */
export function replaceReaders(expression: Expression, replace: (reader: Expression) => Expression): Expression {
  const within = (part: Expression) => replaceReaders(part, replace);
  const member = ({ key, value }: Member) => ({ key: within(key), value: within(value) });
  switch (expression.type) {
    case 'literal':
      return expression;
    case 'comma':
    case 'binary':
      return { ...expression, left: within(expression.left), right: within(expression.right) };
    case 'negate':
      return { ...expression, operand: within(expression.operand) };
    case 'object':
      return { ...expression, members: expression.members.map(member) };
    case 'if':
      return {
        ...expression,
        condition: within(expression.condition),
        yes: within(expression.yes),
        no: within(expression.no),
      };
    case 'array':
      return combines(expression) ? { ...expression, items: within(expression.items) } : replace(expression);
    case 'pipe': {
      const [first, ...rest] = expression.steps;
      return first && combines(first) ? pipe(within(first), ...rest) : replace(expression);
    }
    default:
      return signatureOf(expression) === 'empty/0' ? expression : replace(expression);
  }
}
