export type Operator = '//' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%';

/** A jq program, as far as the planner understands it. The rest is `opaque`: text that only real jq can run. */
export type Expression =
  | { readonly type: 'literal'; readonly json: string }
  | { readonly type: 'index'; readonly key: string | number }
  | { readonly type: 'slice'; readonly from?: number; readonly to?: number }
  | { readonly type: 'iterate' }
  | { readonly type: 'try'; readonly body: Expression; readonly handler?: Expression }
  /** Never nested. With no steps, it is `.` */
  | { readonly type: 'pipe'; readonly steps: Steps }
  | { readonly type: 'comma'; readonly left: Expression; readonly right: Expression }
  | { readonly type: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly type: 'negate'; readonly operand: Expression }
  | { readonly type: 'array'; readonly items: Expression }
  | { readonly type: 'object'; readonly members: readonly Member[] }
  | { readonly type: 'if'; readonly condition: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly type: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly type: 'opaque'; readonly text: string };

export type Steps = readonly Expression[];

export interface Member {
  readonly key: Expression;
  readonly value: Expression;
}

export const IDENTITY: Expression = { type: 'pipe', steps: [] };
export const ITERATE: Expression = { type: 'iterate' };

export const literal = (value: string | number | boolean | null): Expression => ({
  type: 'literal',
  json: JSON.stringify(value),
});
export const index = (key: string | number): Expression => ({ type: 'index', key });
export const array = (items: Expression): Expression => ({ type: 'array', items });
export const call = (name: string, ...args: Expression[]): Expression => ({ type: 'call', name, args });
export const binary = (left: Expression, operator: Operator, right: Expression): Expression => ({
  type: 'binary',
  operator,
  left,
  right,
});

export function stepsOf(expression: Expression): Steps {
  return expression.type === 'pipe' ? expression.steps : [expression];
}

export function pipe(...parts: Steps): Expression {
  const steps = parts.flatMap(stepsOf);
  return steps.length === 1 && steps[0] ? steps[0] : { type: 'pipe', steps };
}

/** A function's name as jq spells it in errors, such as `sort_by/1`. Undefined for anything but a call. */
export function signatureOf(expression: Expression | undefined): string | undefined {
  return expression?.type === 'call' ? `${expression.name}/${expression.args.length}` : undefined;
}

/** A call's argument; `.` if there is none, so that `sort` reads as `sort_by(.)`. */
export function argumentOf(expression: Expression, position = 0): Expression {
  return (expression.type === 'call' && expression.args[position]) || IDENTITY;
}

export function stringOf(expression: Expression): string | undefined {
  return expression.type === 'literal' && expression.json.startsWith('"') ? JSON.parse(expression.json) : undefined;
}

/** The value of a whole number that fits the kernel's 32 bits. */
export function integerOf(expression: Expression): number | undefined {
  return expression.type === 'literal' && /^-?\d{1,9}$/.test(expression.json) ? Number(expression.json) : undefined;
}

/** The `f` of `map(f)`, which the parser reads as `[.[] | f]`. */
export function mappingOf(expression: Expression | undefined): Steps | undefined {
  if (expression?.type !== 'array') return undefined;
  const [first, ...rest] = stepsOf(expression.items);
  return first?.type === 'iterate' ? rest : undefined;
}

/** `.[]` or `.[]?` */
export function isIterate(expression: Expression | undefined): boolean {
  return (expression?.type === 'try' && !expression.handler ? expression.body : expression)?.type === 'iterate';
}

/** The key of `.key` or `.[0]`, with or without a question mark. */
export function keyOf(expression: Expression | undefined): string | number | undefined {
  const step = expression?.type === 'try' && !expression.handler ? expression.body : expression;
  return step?.type === 'index' ? step.key : undefined;
}
