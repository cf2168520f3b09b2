// jq's functions of a large array or object, in terms of what the planner does at any size.
import {
  argumentOf,
  binary,
  bind,
  call,
  comma,
  type Expression,
  IDENTITY,
  index,
  json,
  lookup,
  type Of,
  pipe,
  signatureOf,
} from '../../jq/shared/expression.ts';
import { jq } from '../../jq/syntax/builtins.ts';
import { containerKind, holds, leafValue, standInFor, type Value } from './value.ts';

/** The kernel's positions have 32 bits. */
const LARGEST_BOUND = 2 ** 31 - 1;

/** The items of a literal array. They must be short, or their digits could be lost. */
function itemsOf(array: Expression): Expression[] | undefined {
  const items: unknown = array.type === 'literal' && !/NaN|Infinity/.test(array.json) && JSON.parse(array.json);
  return Array.isArray(items) ? items.map((item) => json(JSON.stringify(item))) : undefined;
}

/** The steps along a literal path. */
export function stepsAlong(path: Expression): Expression | undefined {
  return itemsOf(path)?.reduce((target, key) => lookup(target, key), IDENTITY);
}

export const entryAsObject = () =>
  jq`{(.key // .Key // .name // .Name): (if has("value") then .value else .Value end)}`;

const isOfKind = (leaf: Expression, start: RegExp) => leaf.type === 'literal' && start.test(leaf.json);

/** Undefined if there is no such way to write the call. Its arguments, if they are values, must be at hand. */
export function expansionOf(step: Expression, value: Value): Expression | undefined {
  const isArray = containerKind(value) === 'array';
  const [first, second] = [argumentOf(step, 0), argumentOf(step, 1)];
  switch (signatureOf(step)) {
    case 'type/0':
    case 'not/0':
      return pipe(standInFor(value), step);
    case 'any/0':
    case 'all/0':
      return call((step as Of<'call'>).name, jq`.[]`, IDENTITY);
    case 'recurse/0':
      return jq`., (.[] | ..)`;
    case 'walk/1':
      return isArray ? jq`map(${step}) | ${first}` : jq`map_values(${step}) | ${first}`;
    case 'flatten/0':
      return jq`map(if type == "array" then flatten[] end)`;
    case '_flatten/1':
      return jq`map(if type == "array" and ${first} != 0 then _flatten(${first} - 1)[] end)`;
    case 'from_entries/0':
      return jq`map(${entryAsObject()}) | _merge`;
    case 'tostream/0':
      return jq`(to_entries[] | .key as $key | .value | tostream | [[$key] + .[0], .[1:][]]),
        if length == 0 then [[], .] else [[keys_unsorted[-1]]] end`;
    case 'tojson/0':
    case 'tostring/0':
      return isArray
        ? jq`["[", (map(tojson) | join(",")), "]"] | join("")`
        : jq`["{", (to_entries | map([(.key | tojson), (.value | tojson)] | join(":")) | join(",")), "}"] | join("")`;
    case '_sort_keys/0':
      return isArray ? jq`map(_sort_keys)` : undefined;
    case 'has/1':
      if (isArray && isOfKind(first, /^[-\d]/)) return jq`${first} > -1 and ${first} < length`;
      return isArray || !isOfKind(first, /^"/) ? pipe(standInFor(value), step) : undefined;
    case 'indices/1':
    case 'index/1': {
      if (!isArray || !isOfKind(first, /^[^[]/)) return undefined;
      const positions = jq`to_entries[] | select(.value == ${first}) | .key`;
      return signatureOf(step) === 'index/1' ? jq`first(${positions}, null)` : jq`[${positions}]`;
    }
    case 'format/1':
      return isOfKind(first, /^"(json|text)"$/) ? call('tojson') : undefined;
    case 'contains/1': {
      if (!isOfKind(first, isArray ? /^\[/ : /^{/)) return undefined;
      const within = (part: Expression) =>
        jq`type == (${part} | type) and if type == "boolean" then . == ${part} else contains(${part}) end`;
      return isArray
        ? jq`all(${bind(jq`${first}[]`, (part) => jq`any(${within(part)})`)}; .)`
        : jq`all(${bind(jq`${first} | to_entries[]`, (entry) => jq`has(${entry}.key) and (.[${entry}.key] | ${within(jq`${entry}.value`)})`)}; .)`;
    }
    case 'getpath/1':
      return stepsAlong(first);
    case 'setpath/2': {
      const path = stepsAlong(first);
      return path && call('_modify', path, second);
    }
    case 'delpaths/1': {
      const paths = itemsOf(first)?.map(stepsAlong);
      return paths?.every((path) => path !== undefined) ? call('_modify', comma(paths), call('empty')) : undefined;
    }
    default:
      return undefined;
  }
}

/** The same for an operator, one of whose operands is held. */
export function expansionOfOperator({ operator, left, right }: Of<'binary'>): Expression | undefined {
  const [a, b] = [leafValue(left), leafValue(right)];
  const [kind, otherKind] = [containerKind(a), containerKind(b)];
  const isKnown = (leaf: Expression) => leaf.type !== 'stored';
  if (!isKnown(left) || !isKnown(right) || !holds(left, right)) return undefined;
  if (operator === '+' && (isOfKind(left, /^null/) || isOfKind(right, /^null/)))
    return isOfKind(left, /^null/) ? right : left;
  if (/[=<>]/.test(operator) && kind !== otherKind && ((kind && holds(left)) || (otherKind && holds(right)))) {
    return binary(kind ? standInFor(a) : left, operator, otherKind ? standInFor(b) : right);
  }
  if (!kind || kind !== otherKind) return undefined;
  if (operator === '+') return kind === 'array' ? jq`[${left}[], ${right}[]]` : jq`[${left}, ${right}] | _merge`;
  if (operator === '*' && kind === 'object' && !holds(right)) {
    return jq`reduce (${right} | to_entries[]) as {$key, $value} (${left};
      .[$key] |= if type == "object" and ($value | type) == "object" then . * $value else $value end)`;
  }
  if (operator === '-' && kind === 'array') return jq`${left} | map(select(IN(${right}[]) | not))`;
  const isEmpty = (leaf: Expression) => isOfKind(leaf, /^(\[]|{})$/);
  const isEquality = operator === '==' || operator === '!=';
  return isEquality && (isEmpty(left) || isEmpty(right))
    ? binary(jq`${left} | length`, operator, jq`${right} | length`)
    : undefined;
}

/** `.[1.5]` or `.[:length / 2]` of a held array, with whole numbers. */
export function expansionOfLookup({ target, key }: Of<'lookup'>): Expression | undefined {
  if (
    !holds(target) ||
    containerKind(leafValue(target)) !== 'array' ||
    key.type !== 'literal' ||
    /NaN|Inf/.test(key.json)
  )
    return undefined;
  const known: unknown = JSON.parse(key.json);
  const whole = (bound: number) => Math.max(-LARGEST_BOUND, Math.min(bound, LARGEST_BOUND)) || 0;
  if (typeof known === 'number') return pipe(target, index(whole(Math.trunc(known))));
  const { start, end } = (known ?? {}) as Record<string, unknown>;
  if ((start !== null && typeof start !== 'number') || (end !== null && typeof end !== 'number')) return undefined;
  const to = end === null || (end < 0 && end > -1) ? undefined : whole(Math.ceil(end));
  return pipe(target, { type: 'slice', from: whole(Math.floor(start ?? 0)), to });
}
