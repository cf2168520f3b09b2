import type { Source, Span } from '../../source/source.ts';

export type Operator = '//' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%';

/**
 * A jq program, as plain data that can be posted to a worker. Names have been resolved: each variable, function and
 * parameter has an `id` of its own, so a part can be put inside another without one name hiding the other.
 */
export type Expression =
  | { readonly type: 'literal'; readonly json: string }
  | { readonly type: 'index'; readonly key: string | number }
  | { readonly type: 'slice'; readonly from?: number; readonly to?: number }
  | { readonly type: 'iterate' }
  /** `target[key]`, where the key is worked out from the input. A slice's key is `{start, end}`. */
  | { readonly type: 'lookup'; readonly target: Expression; readonly key: Expression; readonly optional: boolean }
  | { readonly type: 'try'; readonly body: Expression; readonly handler?: Expression }
  /** Never nested. With no steps, it is `.` */
  | { readonly type: 'pipe'; readonly steps: Steps }
  | { readonly type: 'comma'; readonly left: Expression; readonly right: Expression }
  | { readonly type: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly type: 'negate'; readonly operand: Expression }
  | { readonly type: 'array'; readonly items: Expression }
  | { readonly type: 'object'; readonly members: readonly Member[] }
  | { readonly type: 'if'; readonly condition: Expression; readonly yes: Expression; readonly no: Expression }
  /** One of the functions in natives.ts. */
  | { readonly type: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly type: 'variable'; readonly id: string }
  | { readonly type: 'bind'; readonly source: Expression; readonly id: string; readonly body: Expression }
  | Fold
  | Definition
  /** A function that the program defines, or one of its parameters. */
  | { readonly type: 'invoke'; readonly id: string; readonly args: readonly Expression[] }
  /** A constant too large to post, which each worker reads once. */
  | { readonly type: 'stored'; readonly id: string; readonly source: Source; readonly span: Span }
  /** Something that only the calling thread can read. It is replaced before a worker gets the program. */
  | { readonly type: 'held'; readonly referent: object; readonly isStream?: boolean };

/** `reduce`, or with `extract`, `foreach`. */
export interface Fold {
  readonly type: 'fold';
  readonly source: Expression;
  readonly id: string;
  readonly start: Expression;
  readonly update: Expression;
  readonly extract?: Expression;
}

export interface Definition {
  readonly type: 'define';
  readonly id: string;
  readonly params: readonly string[];
  readonly body: Expression;
  /** Where the function may be called from, besides its body. */
  readonly rest: Expression;
}

export type Of<Type extends Expression['type']> = Extract<Expression, { type: Type }>;

export type Steps = readonly Expression[];

export interface Member {
  readonly key: Expression;
  readonly value: Expression;
}

/** Several threads make ids for one program. */
const THREAD = Math.random().toString(36).slice(2);
let idCount = 0;

export const newId = () => `${THREAD}.${idCount++}`;

export const IDENTITY: Expression = { type: 'pipe', steps: [] };
export const ITERATE: Expression = { type: 'iterate' };

export const json = (text: string): Expression => ({ type: 'literal', json: text });
export const literal = (value: string | number | boolean | null) => json(JSON.stringify(value));
export const index = (key: string | number): Expression => ({ type: 'index', key });
export const array = (items: Expression): Expression => ({ type: 'array', items });
export const call = (name: string, ...args: Expression[]): Expression => ({ type: 'call', name, args });
export const variable = (id: string): Expression => ({ type: 'variable', id });
export const binary = (left: Expression, operator: Operator, right: Expression): Expression => ({
  type: 'binary',
  operator,
  left,
  right,
});
export const conditional = (condition: Expression, yes: Expression, no: Expression): Expression => ({
  type: 'if',
  condition,
  yes,
  no,
});

export const EMPTY = call('empty');

/** `source as $x | body($x)` */
export function bind(source: Expression, body: (value: Expression) => Expression): Expression {
  const id = newId();
  return { type: 'bind', source, id, body: body(variable(id)) };
}

export function stepsOf(expression: Expression): Steps {
  return expression.type === 'pipe' ? expression.steps : [expression];
}

export function pipe(...parts: Steps): Expression {
  const steps = parts.flatMap(stepsOf);
  return steps.length === 1 && steps[0] ? steps[0] : { type: 'pipe', steps };
}

/** Balanced, so that a long list is not a deep one. */
export function comma(parts: Steps): Expression {
  if (parts.length <= 1) return parts[0] ?? EMPTY;
  const middle = parts.length >> 1;
  return { type: 'comma', left: comma(parts.slice(0, middle)), right: comma(parts.slice(middle)) };
}

export function branchesOf(expression: Expression): Steps {
  return expression.type === 'comma' ? [...branchesOf(expression.left), ...branchesOf(expression.right)] : [expression];
}

const textOf = (expression: Expression) => (expression.type === 'literal' ? expression.json : undefined);

/** An array, as a literal if its items are. */
export function arrayOf(items: Expression): Expression {
  const texts = branchesOf(items).map(textOf);
  return texts.includes(undefined) ? { type: 'array', items } : json(`[${texts.join(',')}]`);
}

/** An object, as a literal if its keys and values are. */
export function objectOf(members: readonly Member[]): Expression {
  const isConstant = members.every(({ key, value }) => stringOf(key) !== undefined && value.type === 'literal');
  if (!isConstant) return { type: 'object', members };
  const distinct = new Map(members.map(({ key, value }) => [JSON.stringify(stringOf(key)), textOf(value)]));
  return json(`{${[...distinct].map(([key, value]) => `${key}:${value}`).join(',')}}`);
}

/** `target[key]`, as a plain step if the key is known. */
export function lookup(target: Expression, written: Expression, optional = false): Expression {
  const key = written.type === 'object' ? objectOf(written.members) : written;
  const step = stepFor(key);
  if (!step) return { type: 'lookup', target, key, optional };
  return pipe(target, optional ? { type: 'try', body: step } : step);
}

function stepFor(key: Expression): Expression | undefined {
  const known = stringOf(key) ?? integerOf(key);
  if (known !== undefined) return index(known);
  const bounds =
    key.type === 'literal' && /^{"start":(null|-?\d{1,9}|0E\+0000),"end":(null|-?\d{1,9})}$/.test(key.json);
  if (!bounds) return undefined;
  const { start, end } = JSON.parse(key.json) as Record<string, number | null>;
  return { type: 'slice', from: start ?? undefined, to: end ?? undefined };
}

/** A function's name as jq spells it in errors, such as `sort_by/1`. Undefined for anything but a call. */
export function signatureOf(expression: Expression | undefined): string | undefined {
  return expression?.type === 'call' ? `${expression.name}/${expression.args.length}` : undefined;
}

/** A call's argument; `.` if there is none, so that `sort` reads as `sort_by(.)`. */
export function argumentOf(expression: Expression, position = 0): Expression {
  return (expression.type === 'call' && expression.args[position]) || IDENTITY;
}

export const isIdentity = (expression: Expression) => stepsOf(expression).length === 0;

export function stringOf(expression: Expression): string | undefined {
  return expression.type === 'literal' && expression.json.startsWith('"') ? JSON.parse(expression.json) : undefined;
}

/** An object's keys, if all are known before the program runs and none comes twice. */
export function knownKeys(members: readonly Member[]): string[] | undefined {
  const keys = members.map(({ key }) => stringOf(key));
  return keys.every((key) => key !== undefined) && new Set(keys).size === keys.length ? keys : undefined;
}

/** The value of a whole number that fits the kernel's 32 bits. */
export function integerOf(expression: Expression): number | undefined {
  const isWhole = expression.type === 'literal' && /^(?:-?[1-9]\d{0,8}|0|0E\+0000)$/.test(expression.json);
  return isWhole ? Number(expression.json) : undefined;
}

/** The `f` of `map(f)`, which the parser reads as `[.[] | f]`. */
export function mappingOf(expression: Expression | undefined): Steps | undefined {
  if (expression?.type !== 'array') return undefined;
  const [first, ...rest] = stepsOf(expression.items);
  return first?.type === 'iterate' ? rest : undefined;
}

/** A step without its question mark. */
export function withoutTry(expression: Expression): Expression {
  return expression.type === 'try' && !expression.handler ? expression.body : expression;
}

/** `.[]` or `.[]?` */
export function isIterate(expression: Expression | undefined): boolean {
  return expression !== undefined && withoutTry(expression).type === 'iterate';
}

/** The key of `.key` or `.[0]`, with or without a question mark. */
export function keyOf(expression: Expression | undefined): string | number | undefined {
  const step = expression && withoutTry(expression);
  return step?.type === 'index' ? step.key : undefined;
}
