// Schemas and values from so few names and scalars that they often meet.
import fc from 'fast-check';

const name = fc.constantFrom('a', 'b', 'c', 'ab', 'é');
const scalar = fc.constantFrom(null, true, false, 0, 1, 2, -3, 1.5, 10, '', 'a', 'ab', 'é😀', 'a"b');
const count = fc.nat(3);
const type = fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object');
const pattern = fc.constantFrom('^a', 'b$', '^.$', 'é');
const few = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });
const byName = (key, item) => few(fc.tuple(key, item)).map(Object.fromEntries);
const names = fc.uniqueArray(name, { maxLength: 2 });

const respelt = (value, isRespelt) => {
  if (!isRespelt) return JSON.stringify(value);
  if (typeof value === 'number') return `${value * 10}e-1`;
  return JSON.stringify(value).replace(/^"a/, '"\\u0061');
};

/** JSON text, in which keys repeat and values have more than one spelling. */
export function jsonText(depth = 3) {
  const spelt = (value) => fc.tuple(value, fc.nat(4)).map(([value, roll]) => respelt(value, roll === 0));
  if (depth === 0) return spelt(scalar);
  const inner = jsonText(depth - 1);
  const members = fc.array(fc.tuple(spelt(name), inner), { maxLength: 5 });
  return fc.oneof(
    spelt(scalar),
    fc.array(inner, { maxLength: 5 }).map((items) => `[${items.join(', ')}]`),
    members.map((members) => `{${members.map((member) => member.join(':')).join(',')}}`),
  );
}

export const DRAFTS = {
  7: 'http://json-schema.org/draft-07/schema#',
  2019: 'https://json-schema.org/draft/2019-09/schema',
  2020: 'https://json-schema.org/draft/2020-12/schema',
};

function subschema(draft, depth, hasUnevaluated) {
  const value = jsonText(1).map((text) => JSON.parse(text));
  const keywords = [
    { type },
    { type: fc.uniqueArray(type, { minLength: 2, maxLength: 5 }) },
    { const: value },
    { enum: fc.uniqueArray(scalar, { minLength: 1 }) },
    ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'].map((keyword) => ({ [keyword]: count })),
    ...['Length', 'Items', 'Properties'].flatMap((what) => [{ [`min${what}`]: count }, { [`max${what}`]: count }]),
    { multipleOf: fc.constantFrom(2, 0.5) },
    { pattern },
    { uniqueItems: fc.constant(true) },
    { required: names },
    { [draft === 7 ? 'dependencies' : 'dependentRequired']: byName(name, names) },
  ];
  if (depth > 0) {
    const beside = subschema(draft, depth - 1, hasUnevaluated);
    const below = fc.oneof({ arbitrary: beside, weight: 5 }, fc.constant({ $ref: '#' }));
    const applicators = [
      { items: below },
      draft === 2020 ? { prefixItems: few(below) } : { items: few(below), additionalItems: below },
      draft === 7 ? { contains: below } : { contains: below, minContains: count, maxContains: fc.constantFrom(3, 4) },
      { properties: byName(name, below) },
      { patternProperties: byName(pattern, below) },
      { additionalProperties: below },
      { propertyNames: beside },
      { [draft === 7 ? 'dependencies' : 'dependentSchemas']: byName(name, beside) },
      ...['allOf', 'anyOf', 'oneOf'].map((keyword) => ({ [keyword]: few(beside) })),
      { not: beside },
      Object.fromEntries(['if', 'then', 'else'].map((keyword) => [keyword, beside])),
      ...(hasUnevaluated && draft !== 7 ? [{ unevaluatedItems: below }, { unevaluatedProperties: below }] : []),
    ];
    keywords.push(...applicators, ...applicators, ...applicators);
  }
  const merged = few(fc.oneof(...keywords.map((keyword) => fc.record(keyword)))).map((all) =>
    Object.assign({}, ...all),
  );
  return fc.oneof({ arbitrary: merged, weight: 8 }, fc.boolean());
}

export const schemaIn = (draft, { hasUnevaluated = true } = {}) =>
  subschema(draft, 3, hasUnevaluated)
    .filter((schema) => typeof schema === 'object')
    .map((schema) => ({ $schema: DRAFTS[draft], ...schema }));

export const anySchema = fc.oneof(schemaIn(2020), schemaIn(2020), schemaIn(2019), schemaIn(7));
