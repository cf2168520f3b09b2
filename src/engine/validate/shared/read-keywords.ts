import { splitLiteral } from '../../jq/shared/numbers.ts';
import type { Draft } from './resources.ts';
import { KIND_BITS, NUMBER, NUMBER_KEYWORDS, type Rule } from './rule.ts';
import { faultAt, stringOf, textOf, type Written } from './schema-text.ts';
import { listed, showValue } from './wording.ts';

export interface Reading {
  readonly draft: Draft;
  readonly checksFormats: boolean;
  /** The rule for a subschema. It is filled in later. */
  ruleOf(written: Written, keyword: string): Rule;
  targetOf(reference: Written, keyword: string): Rule;
}

const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'] as const;
const COUNTS = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'] as const;
const DYNAMIC_REFERENCES = { 7: [], 2019: ['$recursiveRef'], 2020: ['$dynamicRef'] };

export function wrong(value: Written, wanted: string, advice = ''): never {
  throw faultAt(value, `This must be ${wanted}, but is ${showValue(value.kind, textOf(value))}.${advice}`);
}

const readString = (value: Written) => stringOf(value) ?? wrong(value, 'a string');

const readList = (value: Written, wanted: string, advice?: string) =>
  value.kind === 'array' ? [...value.children.values()] : wrong(value, wanted, advice);

const readMembers = (value: Written) => (value.kind === 'object' ? [...value.children] : wrong(value, 'an object'));

const readNames = (value: Written) => [...new Set(readList(value, 'an array of names').map(readString))];

function readCount(value: Written): number {
  const count = Number(textOf(value));
  return Number.isInteger(count) && count >= 0 ? count : wrong(value, 'a whole number, 0 or more');
}

function readPattern(source: string, at: Written): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    // Many schemas have needless escapes such as `\_`, which only the older syntax allows. That would misread `\p{L}`.
    try {
      return new RegExp(source, /\\[pPu]\{|\\[AZz]/.test(source) ? 'u' : '');
    } catch (error) {
      const reason = String(error).split(': ').at(-1)?.toLowerCase();
      throw faultAt(at, `${JSON.stringify(source)} is not a regular expression: ${reason}.`);
    }
  }
}

function readType(rule: Rule, value: Written): void {
  const names = (value.kind === 'array' ? [...value.children.values()] : [value]).map(
    (name) => TYPES.find((type) => type === stringOf(name)) ?? wrong(name, listed(TYPES.map((type) => `"${type}"`))),
  );
  if (names.length === 0) throw faultAt(value, 'This must name at least one type.');
  rule.kinds = names.reduce((kinds, name) => kinds | (name === 'integer' ? NUMBER : KIND_BITS[name]), 0);
  rule.isInteger = names.includes('integer') && !names.includes('number');
}

/** Fills in a rule from a subschema that is an object. Keywords that its draft does not have are passed over. */
export function readKeywords(rule: Rule, { children }: Written, reading: Reading): void {
  const { draft, ruleOf, targetOf } = reading;
  const read = <Value>(keyword: string, as: (value: Written, keyword: string) => Value, since: Draft = 7) => {
    const value = draft >= since ? children.get(keyword) : undefined;
    return value && as(value, keyword);
  };
  const rulesOf = (value: Written, keyword: string) => {
    const items = readList(value, 'an array of schemas');
    if (items.length === 0 && keyword !== 'items') throw faultAt(value, 'This must hold at least one schema.');
    return items.map((item) => ruleOf(item, keyword));
  };

  rule.allOf = ['$ref', ...DYNAMIC_REFERENCES[draft]].flatMap((keyword) =>
    read(keyword, readString) === undefined ? [] : (read(keyword, targetOf) ?? []),
  );
  if (draft === 7 && children.has('$ref')) return;
  for (const keyword of ['$id', '$anchor']) read(keyword, readString);
  for (const keyword of ['$defs', 'definitions']) read(keyword, readMembers);

  read('type', (value) => readType(rule, value));
  rule.choices = (['const', 'enum'] as const).flatMap((keyword) => {
    const values = read(keyword, (value) => (keyword === 'const' ? [value] : readList(value, 'an array')));
    return values ? { keyword, values: values.map(textOf) } : [];
  });
  rule.numberLimits = NUMBER_KEYWORDS.flatMap((keyword) => {
    const value = children.get(keyword);
    if (!value) return [];
    const isOld = value.kind === 'boolean' && keyword.startsWith('exclusive');
    if (value.kind !== 'number') wrong(value, 'a number', isOld ? ' Since draft 6 it is the limit itself.' : '');
    const text = textOf(value);
    const { sign, digits } = splitLiteral(text);
    if (keyword === 'multipleOf' && (sign || digits === '0')) wrong(value, 'more than 0');
    return { keyword, text, double: Number(text) };
  });
  for (const keyword of COUNTS) rule[keyword] = read(keyword, readCount) ?? rule[keyword];
  rule.pattern = read('pattern', (value) => readPattern(readString(value), value));
  const format = read('format', readString);
  if (reading.checksFormats) rule.format = format;

  const items = children.get('items');
  const isTuple = items?.kind === 'array';
  if (isTuple && draft === 2020) {
    wrong(items, 'a schema', ' Draft 2020-12 calls that "prefixItems". For an earlier draft, name it in "$schema".');
  }
  rule.prefixItems = (isTuple ? read('items', rulesOf) : read('prefixItems', rulesOf, 2020)) ?? [];
  rule.items = read(isTuple ? 'additionalItems' : 'items', ruleOf);
  rule.uniqueItems = !!read('uniqueItems', (value) =>
    value.kind === 'boolean' ? textOf(value) === 'true' : wrong(value, 'true or false'),
  );
  rule.contains = read('contains', ruleOf);
  rule.minContains = read('minContains', readCount, 2019);
  rule.maxContains = read('maxContains', readCount, 2019) ?? rule.maxContains;
  rule.containsEvaluates = draft === 2020;
  rule.unevaluatedItems = read('unevaluatedItems', ruleOf, 2019);

  rule.required = read('required', readNames) ?? [];
  const properties = read('properties', readMembers);
  rule.properties = properties && new Map(properties.map(([name, value]) => [name, ruleOf(value, 'properties')]));
  rule.patternProperties = (read('patternProperties', readMembers) ?? []).map(([source, value]) => ({
    pattern: readPattern(source, value),
    rule: ruleOf(value, 'patternProperties'),
  }));
  rule.additionalProperties = read('additionalProperties', ruleOf);
  rule.propertyNames = read('propertyNames', ruleOf);
  rule.unevaluatedProperties = read('unevaluatedProperties', ruleOf, 2019);
  rule.dependencies = ['dependencies', 'dependentRequired', 'dependentSchemas'].flatMap((keyword) =>
    (read(keyword, readMembers, keyword === 'dependencies' ? 7 : 2019) ?? []).map(([name, value]) =>
      keyword === 'dependentRequired' || (keyword === 'dependencies' && value.kind === 'array')
        ? { keyword, name, required: readNames(value) }
        : { keyword, name, required: [], rule: ruleOf(value, keyword) },
    ),
  );

  rule.allOf = rule.allOf.concat(read('allOf', rulesOf) ?? []);
  rule.alternatives = (['anyOf', 'oneOf'] as const).flatMap((keyword) => {
    const branches = read(keyword, rulesOf);
    return branches ? { keyword, branches } : [];
  });
  rule.not = read('not', ruleOf);
  rule.condition = read('if', ruleOf);
  rule.ifMet = rule.condition && read('then', ruleOf);
  rule.ifNotMet = rule.condition && read('else', ruleOf);
}
