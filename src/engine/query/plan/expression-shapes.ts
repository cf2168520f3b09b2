// What the planner can tell from the form of an expression.
import { type Expression, type Member, pipe, signatureOf, stepsOf } from '../../jq/shared/expression.ts';
import { givesAtMostOne, takesValues } from '../../jq/shared/natives.ts';
import { partsOf } from '../../jq/shared/parts.ts';

const MAY_GIVE_NONE = new Set(['empty/0', 'last/1', '_edit/2']);

/** True if it gives exactly one value, unless it fails. */
export function givesOne(expression: Expression): boolean {
  const signature = signatureOf(expression) ?? '';
  if (givesAtMostOne(signature)) return !MAY_GIVE_NONE.has(signature);
  if (expression.type === 'held') return !expression.isStream;
  if (expression.type === 'array') return true;
  if (expression.type === 'fold') return !expression.extract && givesOne(expression.start);
  if (expression.type === 'call' && !takesValues(signature)) return false;
  if (expression.type === 'lookup' && expression.optional) return false;
  if (expression.type === 'try' && !expression.handler) return false;
  return !['iterate', 'comma', 'define', 'invoke'].includes(expression.type) && partsOf(expression).every(givesOne);
}

/** True for what only puts together the values of its parts, all of which have the same input as it has. */
export function combines(expression: Expression): boolean {
  if (expression.type === 'array') return stepsOf(expression.items)[0]?.type !== 'iterate';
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
