import { bind, conditional, type Expression, literal, type Steps, signatureOf } from './expression.ts';
import { takesValues } from './natives.ts';
import { mapParts, partsOf } from './parts.ts';

/**
 * For a form that only combines the values of its parts: their positions, from jq's outermost loop to its innermost.
 * `(1, 2) + (10, 20)` gives 11, 12, 21, 22, and `{a: (1, 2), b: (3, 4)}` turns `b` the fastest.
 */
function loopOrder(expression: Expression, parts: Steps): number[] | undefined {
  const positions = [...parts.keys()];
  switch (expression.type) {
    case 'object':
    case 'negate':
      return positions;
    case 'lookup':
      return positions.reverse();
    case 'binary':
      return ['and', 'or', '//'].includes(expression.operator) ? undefined : positions.reverse();
    case 'call':
      return takesValues(signatureOf(expression) ?? '') ? positions.reverse() : undefined;
    default:
      return undefined;
  }
}

/**
 * Binds operands to variables first, in jq's order: `f + g` becomes `g as $b | f as $a | $a + $b`.
 * Undefined if the form has no operands, or all of them may stay.
 */
export function bindOperands(
  expression: Expression,
  mayStay: (operand: Expression) => boolean,
): Expression | undefined {
  const parts = partsOf(expression);
  const positions = loopOrder(expression, parts)?.filter((at) => parts[at] && !mayStay(parts[at]));
  if (!positions?.length) return undefined;
  const operands = [...parts];
  const from = (done: number): Expression => {
    const at = positions[done];
    if (at === undefined) return mapParts(expression, (part) => operands.shift() ?? part);
    return bind(parts[at] ?? expression, (value) => {
      operands[at] = value;
      return from(done + 1);
    });
  };
  return from(0);
}

/** `and` or `or` as an `if`; undefined for anything else. */
export function asChoice(expression: Expression): Expression | undefined {
  if (expression.type !== 'binary') return undefined;
  const { operator, left, right } = expression;
  const verdict = conditional(right, literal(true), literal(false));
  if (operator === 'and') return conditional(left, verdict, literal(false));
  return operator === 'or' ? conditional(left, literal(true), verdict) : undefined;
}
