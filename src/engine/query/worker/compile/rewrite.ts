import {
  argumentOf,
  array,
  binary,
  call,
  type Expression,
  IDENTITY,
  ITERATE,
  integerOf,
  type Of,
  pipe,
  signatureOf,
} from '../../../jq/shared/expression.ts';
import { rewriteLookup, rewriteUpdate } from './rewrite-paths.ts';

/** Whether the expression may give more than one value. */
export function generates(expression: Expression): boolean {
  switch (expression.type) {
    case 'iterate':
    case 'comma':
      return true;
    case 'pipe':
      return expression.steps.some(generates);
    case 'try':
    case 'bind':
      return generates(expression.body);
    case 'binary':
      return generates(expression.left) || generates(expression.right);
    case 'call':
      return expression.name === '_limit' || (expression.name === 'select' && expression.args.some(generates));
    default:
      return false;
  }
}

/**
 * A form with the same values that the kernel has instructions for. It may work out more than jq would, which is
 * harmless: an error met that way only sends the record to the evaluator, with the program as it was written.
 */
export function rewrite(expression: Expression): Expression {
  const [first, second] = [argumentOf(expression, 0), argumentOf(expression, 1)];
  switch (signatureOf(expression)) {
    case 'any/2':
      return pipe(array(pipe(first, second)), call('any'));
    case 'all/2':
      return pipe(array(pipe(first, second)), call('all'));
    case 'IN/1':
      return isConstant(first) ? equalsAny(first) : expression;
    case '_edit/2':
    case '_modify/2':
      return rewriteUpdate(expression as Of<'call'>);
    case '_limit/2': {
      const to = integerOf(first) ?? -1;
      return to < 0 ? expression : pipe(array(second), { type: 'slice', to }, ITERATE);
    }
  }
  if (expression.type === 'lookup') return rewriteLookup(expression);
  if (expression.type !== 'binary' || ['and', 'or', '//'].includes(expression.operator)) return expression;
  const { left, operator, right } = expression;
  return generates(left) && right.type === 'literal' ? pipe(left, binary(IDENTITY, operator, right)) : expression;
}

function isConstant(values: Expression): boolean {
  return values.type === 'comma' ? isConstant(values.left) && isConstant(values.right) : values.type === 'literal';
}

function equalsAny(values: Expression): Expression {
  if (values.type !== 'comma') return binary(IDENTITY, '==', values);
  return binary(equalsAny(values.left), 'or', equalsAny(values.right));
}
