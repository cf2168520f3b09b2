import { describe, expect, test } from 'vitest';
import { DRAFTS } from './testing/arbitraries.ts';
import { IN_PIECES, linesOf, validate } from './testing/validating.ts';

describe.each([
  ['whole', undefined],
  ['in pieces', { ...IN_PIECES, stride: 2, largeBytes: 2 }],
])('%s', (_, tuning) => {
  const causes = async (schema, text, options?) => linesOf(await validate(text, schema, { tuning, ...options }));
  /** Which of some values, each a JSON text, a schema refuses. */
  async function refused(schema, values, options?) {
    const { violations } = await validate(values.join('\n'), schema, { tuning, lines: true, ...options });
    return [...new Set(violations.map(({ path }) => values[path[0]]))];
  }

  test.each([
    [
      '{"maximum":9007199254740992}',
      ['9007199254740992', '9007199254740992.0'],
      ['9007199254740993', 'Infinity', 'NaN'],
    ],
    ['{"exclusiveMinimum":0}', ['1e-999', 'Infinity'], ['0', '-0', '0.0', '-Infinity', 'NaN']],
    ['{"minimum":0.10000000000000000001}', ['0.11'], ['0.1']],
    ['{"const":12345678901234567890}', ['1234567890123456789e1'], ['12345678901234567891']],
    [
      '{"enum":[[1,{"a":"é","b":0}]]}',
      ['[1.0,{"b":1,"b":-0,"a":"\\u00e9"}]'],
      ['[1,{"a":"é"}]', '[true,{"a":"é","b":0}]'],
    ],
    ['{"multipleOf":0.01}', ['19.99', '0.07', '1e400', '0'], ['19.991', '1e-3', 'Infinity', 'NaN']],
    ['{"multipleOf":7}', ['700000000000000000007', '-14', '7e999999999'], ['700000000000000000008', '1e999999999']],
    ['{"type":"integer"}', ['1.0', '1.5e1', '1e400', '0e-5'], ['9007199254740993.5', '1e-400', 'NaN', 'Infinity']],
    [
      '{"uniqueItems":true}',
      ['[9007199254740992,9007199254740993]', '[1,"1",[1],true]'],
      ['[{"a":1,"b":2},{"b":2.0,"a":1}]'],
    ],
    ['{"maxLength":2}', ['"😀😀"', '"\\ud83d\\ude00\\n"', '"\\ud83d\\ud83d"'], ['"ééé"']],
    ['{"pattern":"^\\\\p{L}.$"}', ['"é😀"'], ['"1a"']],
    ['{"pattern":"^a\\\\_\\\\-"}', ['"a_-"'], ['"a"']],
    ['{"required":["constructor","__proto__"]}', ['{"__proto__":1,"constructor":1}'], ['{}', '{"constructor":1}']],
    ['{"properties":{"__proto__":{"type":"null"}}}', ['{"constructor":1,"toString":1}'], ['{"__proto__":1}']],
    ['{"properties":{"a":{"type":"null"}},"maxProperties":1}', ['{"a":1,"\\u0061":null}'], ['{"a":null,"a":1}']],
    ['{"minProperties":2}', ['{"a":1,"b":1}'], ['{"a":1,"a":1}']],
    [
      '{"anyOf":[{"properties":{"a":{"type":"null"}}},{"properties":{"b":true}}],"unevaluatedProperties":false}',
      ['{"a":null,"b":1}', '{"b":1}'],
      ['{"a":1,"b":1}', '{"c":1}'],
    ],
    [
      '{"prefixItems":[true],"contains":{"type":"array"},"unevaluatedItems":{"type":"null"}}',
      ['[1,[2,3,4],null]'],
      ['[1,[2,3,4],5]', '[1,null]'],
    ],
    ['{"if":{"properties":{"a":{"const":1}}},"unevaluatedProperties":false}', ['{"a":1}'], ['{"a":2}']],
    [
      `{"$schema":"${DRAFTS[7]}","$ref":"#/definitions/n","type":"null","definitions":{"n":{"minimum":1}}}`,
      ['1'],
      ['0'],
    ],
    [`{"$ref":"${DRAFTS[2020]}"}`, ['{"items":{"minimum":1}}'], ['{"items":{"minimum":"1"}}']],
  ])('%s', async (schema, sound, unsound) => {
    expect(await refused(schema, [...sound, ...unsound])).toEqual(unsound);
  });

  test('more required names than an integer has bits', async () => {
    const required = Array.from({ length: 40 }, (_, at) => `k${at}`);
    const without = (name) => JSON.stringify(Object.fromEntries(required.filter((k) => k !== name).map((k) => [k, 0])));
    expect(await refused({ required }, ['', 'k0', 'k29', 'k39'].map(without))).toEqual(
      ['k0', 'k29', 'k39'].map(without),
    );
  });

  test('formats are checked on request, and an empty string is no date', async () => {
    const values = ['"2024-02-29"', '1', '"2023-02-29"', '""'];
    expect(await refused({ format: 'date' }, values)).toEqual([]);
    expect(await refused({ format: 'date' }, values, { checksFormats: true })).toEqual(values.slice(2));
    expect(await refused({ format: 'constructor' }, values, { checksFormats: true })).toEqual([]);
  });

  test('a dynamic reference goes to the outermost anchor', async () => {
    const list = { items: { $dynamicRef: '#item' }, $defs: { any: { $dynamicAnchor: 'item' } } };
    const schema = { $ref: 'list.json', $defs: { own: { $dynamicAnchor: 'item', type: 'string' } } };
    expect(await refused(schema, ['["a"]', '["a",1]'], { others: { 'list.json': list } })).toEqual(['["a",1]']);
  });

  test('causes say what is asked, and what was found', async () => {
    const schema = {
      properties: {
        id: { type: ['integer', 'null'] },
        kind: { enum: ['a', 'b'] },
        name: { minLength: 2, pattern: '^[A-Z]' },
        tags: { contains: { const: 'x' }, prefixItems: [true], items: false },
        size: { anyOf: [{ type: 'string' }, { type: 'array' }] },
        both: { oneOf: [{ minimum: 0 }, { maximum: 9 }], not: { const: 5 } },
      },
      dependentRequired: { id: ['rev'] },
      propertyNames: { maxLength: 4 },
      additionalProperties: false,
    };
    expect(await causes(schema, '{"id":1.5,"kind":"c","name":"é","tags":[1,2],"size":{},"both":5,"x y z":0}')).toEqual([
      '.: The field "rev" is missing, and "id" requires it.',
      '.id: Must be an integer or null, but is 1.5.',
      '.kind: Must be "a" or "b", but is "c".',
      '.name: Must have at least 2 characters, but has 1.',
      '.name: Must match /^[A-Z]/, but is "é".',
      '.tags: Must have at least 1 item that matches "contains", but has 0.',
      '.tags[1]: The schema does not allow this item.',
      '.size: Must be an array or a string, but is an object.',
      '.both: Must not match the schema under "not", but is 5.',
      '.both: Must match only one of the 2 alternatives, but matches 2.',
      '.["x y z"]: The name "x y z" must have at most 4 characters.',
      '.["x y z"]: The schema does not allow this field.',
    ]);
  });

  test('of alternatives, the one with the right tag is held to', async () => {
    const shape = (kind, size) => ({ properties: { kind: { const: kind } }, required: [size] });
    const schema = { items: { oneOf: [shape('circle', 'radius'), shape('square', 'side')] } };
    expect(await causes(schema, '[{"kind":"square"},{"kind":"oval"}]')).toEqual([
      '.[0]: The required field "side" is missing.',
      '.[1]: Must match one of the 2 alternatives, but is an object.',
    ]);
  });

  test('violations are grouped by rule and field, the largest group first', async () => {
    const node = { properties: { n: { $ref: 'n.json' }, kids: { items: { $ref: '#/$defs/node' } } } };
    const schema = { additionalProperties: { $ref: '#/$defs/node', required: ['a b'] }, $defs: { node } };
    const text = '{"x":{"n":-1,"kids":[{"n":-1,"kids":[{"n":-1}]},{"n":-1}]},"y":{"n":-1,"a b":0}}';
    const { groups } = await validate(text, schema, { tuning, others: { 'n.json': { minimum: 0 } } });
    expect(groups.map(({ missing }) => missing)).toEqual([undefined, undefined, 'a b']);
    expect(
      groups.map(({ keyword, schemaPlace, field, rule, count }) => [keyword, schemaPlace, field, rule, count]),
    ).toEqual([
      ['minimum', 'n.json#/minimum', '.. | .n', 'must be at least 0', 3],
      ['minimum', 'n.json#/minimum', '.[].n', 'must be at least 0', 2],
      ['required', '#/additionalProperties/required', '.[]', 'must have the field "a b"', 1],
    ]);
  });
});

test('values nested as deeply as Lode reads are judged, in a time that alternatives do not double', async () => {
  const branch = (more) => ({ type: 'array', items: { $ref: '#' }, ...more });
  const schema = { oneOf: [{ type: 'null' }, branch({ minItems: 2 }), branch({ maxItems: 1 })], uniqueItems: true };
  const nested = (leaf) => `${'['.repeat(1999)}${leaf}${']'.repeat(1999)}`;
  expect((await validate(nested('null'), schema)).count).toBe(0);
  expect((await validate(nested('1'), schema)).count).toBe(1);
  expect((await validate(`[${nested('null')},${nested('null')}]`, { uniqueItems: true })).count).toBe(1);
  const [violation] = (await validate(nested('1'), branch({}))).violations;
  expect([violation.path.length, violation.cause]).toEqual([1999, 'Must be an array, but is 1.']);
});

test('a keyword that needs all of a value that cannot be loaded is refused, and no other is', async () => {
  const tuning = { ...IN_PIECES, valueBytes: 20 };
  const text = `[[1,2,3,4,5,6,7,8,9,10,11,12],"${'x'.repeat(30)}"]`;
  await expect(validate(text, { uniqueItems: true }, { tuning })).rejects.toThrow(/value at \.\[0\] .* uniqueItems/);
  await expect(validate(text, { items: { maxLength: 3 } }, { tuning })).rejects.toThrow(/value at \.\[1\] .* length/);
  expect(linesOf(await validate(text, { items: { type: 'array', uniqueItems: true } }, { tuning }))).toEqual([
    '.[1]: Must be an array, but is a string.',
  ]);
});
