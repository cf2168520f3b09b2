// Going through the parts of an expression.
import { type Definition, type Expression, lookup, pipe, type Steps } from './expression.ts';

type Change = (part: Expression) => Expression;

export function partsOf(expression: Expression): Steps {
  const parts: Expression[] = [];
  mapParts(expression, (part) => parts[parts.push(part) - 1] ?? part);
  return parts;
}

/** The expression with each of its direct parts changed. */
export function mapParts(expression: Expression, change: Change): Expression {
  switch (expression.type) {
    case 'lookup':
      return lookup(change(expression.target), change(expression.key), expression.optional);
    case 'try':
      return {
        ...expression,
        body: change(expression.body),
        handler: expression.handler && change(expression.handler),
      };
    case 'pipe':
      return pipe(...expression.steps.map((step) => change(step)));
    case 'comma':
    case 'binary':
      return { ...expression, left: change(expression.left), right: change(expression.right) };
    case 'negate':
      return { ...expression, operand: change(expression.operand) };
    case 'array':
      return { ...expression, items: change(expression.items) };
    case 'object': {
      const members = expression.members.map(({ key, value }) => ({ key: change(key), value: change(value) }));
      return { ...expression, members };
    }
    case 'if': {
      const { condition, yes, no } = expression;
      return { ...expression, condition: change(condition), yes: change(yes), no: change(no) };
    }
    case 'call':
    case 'invoke':
      return { ...expression, args: expression.args.map((argument) => change(argument)) };
    case 'bind':
      return { ...expression, source: change(expression.source), body: change(expression.body) };
    case 'fold': {
      const { source, start, update, extract } = expression;
      const changed = { source: change(source), start: change(start), update: change(update) };
      return { ...expression, ...changed, extract: extract && change(extract) };
    }
    case 'define':
      return { ...expression, body: change(expression.body), rest: change(expression.rest) };
    default:
      return expression;
  }
}

/** All parts at any depth, and the expression itself, that pass the test. */
export function findAll<Found extends Expression>(root: Expression, test: (part: Expression) => part is Found): Found[];
export function findAll(root: Expression, test: (part: Expression) => boolean): Expression[];
export function findAll(root: Expression, test: (part: Expression) => boolean): Expression[] {
  const found: Expression[] = [];
  const visit = (part: Expression) => {
    if (test(part)) found.push(part);
    for (const inner of partsOf(part)) visit(inner);
  };
  visit(root);
  return found;
}

export function contains(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || partsOf(expression).some((part) => contains(part, test));
}

/** Replaces the outermost parts for which there is a replacement. */
export function replace(expression: Expression, by: (part: Expression) => Expression | undefined): Expression {
  return by(expression) ?? mapParts(expression, (part) => replace(part, by));
}

/** Puts an expression in the place of a variable or a parameter. */
export function substitute(expression: Expression, id: string, value: Expression): Expression {
  const within: Change = (part) => substitute(part, id, value);
  return replace(expression, (part) => {
    if (part.type === 'variable' || part.type === 'invoke') return part.id === id ? value : undefined;
    // One copy of a function's body may lie within another, and has the same ids.
    if (part.type === 'bind' && part.id === id) return { ...part, source: within(part.source) };
    if (part.type === 'fold' && part.id === id)
      return { ...part, source: within(part.source), start: within(part.start) };
    return part.type === 'define' && part.params.includes(id) ? { ...part, rest: within(part.rest) } : undefined;
  });
}

/** A function's body, with the arguments of one call in it. */
export function inline({ params, body }: Pick<Definition, 'params' | 'body'>, args: Steps): Expression {
  const inlined = params.reduce((soFar, param, at) => substitute(soFar, param, args[at] ?? soFar), body);
  return withoutConstantBindings(inlined);
}

/** `1 as $x | f($x)` is `f(1)`, which the planner and the kernel can make more of. */
export function withoutConstantBindings(expression: Expression): Expression {
  if (expression.type !== 'bind') return expression;
  const { source, id, body } = expression;
  if (source.type === 'literal') return withoutConstantBindings(substitute(body, id, source));
  return { ...expression, body: withoutConstantBindings(body) };
}
