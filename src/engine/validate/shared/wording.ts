import { formatCount } from '../../../common/format.ts';
import { kindStartingWith, type NodeKind } from '../../document/node.ts';
import { withoutSplitPair } from '../../document/strings.ts';
import type { Breach } from './judge.ts';
import { ARRAY, BOOLEAN, NULL, NUMBER, OBJECT, type Rule, STRING } from './rule.ts';

export const SHOWN_CHARACTERS = 60;
const SHOWN_CHOICES = 6;

const LIMIT_WORDS = {
  minimum: 'at least',
  maximum: 'at most',
  exclusiveMinimum: 'more than',
  exclusiveMaximum: 'less than',
  multipleOf: 'a multiple of',
};

const cut = (text: string) =>
  text.length > SHOWN_CHARACTERS ? `${withoutSplitPair(text.slice(0, SHOWN_CHARACTERS))}…` : text;

export const quoted = (name = '') => cut(JSON.stringify(name));

export const listed = (words: readonly string[]) =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');

/** A scalar as it is written, and a container by its kind. */
export const showValue = (kind: NodeKind, json: string) =>
  kind === 'array' || kind === 'object' ? `an ${kind}` : cut(json);

function kindWords(kinds: number, isInteger = false): string {
  const words = [
    [OBJECT, 'an object'],
    [ARRAY, 'an array'],
    [STRING, 'a string'],
    [NUMBER, isInteger ? 'an integer' : 'a number'],
    [BOOLEAN, 'a boolean'],
    [NULL, 'null'],
  ] as const;
  return listed(words.filter(([bit]) => kinds & bit).map(([, word]) => word));
}

function choiceWords(values: readonly string[]): string {
  const words = values
    .slice(0, SHOWN_CHOICES)
    .map((json) => cut(kindStartingWith(json.charAt(0)) === 'string' ? json : json.replace(/\s*\n\s*/g, '')));
  if (values.length > SHOWN_CHOICES) words.push(`one of ${formatCount(values.length - SHOWN_CHOICES)} more`);
  return words.length > 0 ? `must be ${listed(words)}` : 'must not be there';
}

function alternativeWords(rule: Rule, keyword: string, variant?: string): string {
  const { branches = [] } = rule.alternatives.find((each) => each.keyword === keyword) ?? {};
  const kinds = branches.reduce((kinds, { admits }) => kinds | admits, 0);
  const isInteger = branches.every(({ admits, isInteger }) => isInteger || !(admits & NUMBER));
  if (variant === 'kind' && kinds) return `must be ${kindWords(kinds, isInteger)}`;
  return `must match ${variant === 'several' ? 'only ' : ''}one of the ${formatCount(branches.length, 'alternative')}`;
}

/** What a rule asks, in a few words. */
export function demandOf({ rule, keyword, name, because }: Breach): string {
  if (rule.forbiddenBy) {
    if (/properties/i.test(keyword)) return 'is not an allowed field';
    return /items/i.test(keyword) ? 'is not an allowed item' : 'must not be there';
  }
  const limit = rule.numberLimits.find((limit) => limit.keyword === keyword);
  if (limit) return `must be ${LIMIT_WORDS[limit.keyword]} ${cut(limit.text)}`;
  const bound = keyword.startsWith('max') ? 'must have at most' : 'must have at least';
  switch (keyword) {
    case 'type':
      return `must be ${kindWords(rule.kinds, rule.isInteger)}`;
    case 'const':
    case 'enum':
      return choiceWords(rule.choices.find((choice) => choice.keyword === keyword)?.values ?? []);
    case 'minLength':
    case 'maxLength':
      return `${bound} ${formatCount(rule[keyword], 'character')}`;
    case 'pattern':
      return `must match /${cut(rule.pattern?.source ?? '')}/`;
    case 'format':
      return `must have the format ${quoted(rule.format)}`;
    case 'minItems':
    case 'maxItems':
      return `${bound} ${formatCount(rule[keyword], 'item')}`;
    case 'contains':
    case 'minContains':
    case 'maxContains': {
      const count = keyword === 'maxContains' ? rule.maxContains : (rule.minContains ?? 1);
      return `${bound} ${formatCount(count, 'item that matches', 'items that match')} "contains"`;
    }
    case 'uniqueItems':
      return 'must differ from the other items';
    case 'minProperties':
    case 'maxProperties':
      return `${bound} ${formatCount(rule[keyword], 'field')}`;
    case 'propertyNames':
      return 'must have a name that "propertyNames" allows';
    case 'anyOf':
    case 'oneOf':
      return alternativeWords(rule, keyword, name);
    case 'not':
      return 'must not match the schema under "not"';
    default:
      return `must have the field ${quoted(name)}${because === undefined ? '' : ` when it has ${quoted(because)}`}`;
  }
}

/** A sentence. `value` is as `showValue` gives it. */
export function causeOf(breach: Breach, value: string): string {
  const { rule, keyword, name, because, count, inner } = breach;
  if (inner) return `The name ${quoted(name)} ${inner.rule.forbiddenBy ? 'is not allowed' : demandOf(inner)}.`;
  if (rule.forbiddenBy) {
    if (/properties/i.test(keyword)) return 'The schema does not allow this field.';
    return /items/i.test(keyword) ? 'The schema does not allow this item.' : 'The schema allows no value here.';
  }
  if (keyword === 'required') return `The required field ${quoted(name)} is missing.`;
  if (because !== undefined) return `The field ${quoted(name)} is missing, and ${quoted(because)} requires it.`;
  if (keyword === 'uniqueItems') {
    return `Items must be unique, but this is the same as ${count === undefined ? 'an earlier one' : `item ${count}`}.`;
  }
  const found =
    count === undefined ? `is ${value}` : `${keyword === 'oneOf' ? 'matches' : 'has'} ${formatCount(count)}`;
  return `M${demandOf(breach).slice(1)}, but ${found}.`;
}
