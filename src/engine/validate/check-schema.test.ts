import { expect, test } from 'vitest';
import { checkSchema } from './check-schema.ts';
import { engine, linesOf, schemaOf, validate } from './testing/validating.ts';

const faultOf = (schema, others?) => checkSchema(engine, schemaOf(schema, { others }));

test.each([
  ['', 1, 1, '', /empty/],
  ['{\n  "type": "null",\n}', 3, 1, '', /./],
  ['{} {}', 1, 4, '', /./],
  ['[]', 1, 1, '', /must be a schema/],
  ['{"é😀":0,\n "properties":{"a/b":{"type":"text"}}}', 2, 30, '/properties/a~1b/type', /"string".*but is "text"/],
  ['\ufeff{"minimum":"1"}', 1, 12, '/minimum', /must be a number, but is "1"/],
  ['{"maxItems":-1}', 1, 13, '/maxItems', /whole number/],
  ['{"multipleOf":0.0}', 1, 15, '/multipleOf', /more than 0/],
  ['{"required":true}', 1, 13, '/required', /array of names/],
  ['{"items":[{}]}', 1, 10, '/items', /prefixItems/],
  ['{"anyOf":[]}', 1, 10, '/anyOf', /at least one/],
  ['{"pattern":"(a"}', 1, 12, '/pattern', /not a regular expression: unterminated group/],
  ['{"$defs":{"a":{"$ref":"#/$defs/b"}}}', 1, 23, '/$defs/a/$ref', /leads to nothing/],
  ['{"$ref":"#/constructor"}', 1, 9, '/$ref', /leads to nothing/],
  ['{"anyOf":[{"not":{"$ref":"#"}}]}', 1, 18, '/anyOf/0/not', /never end/],
  ['{"$schema":"http://json-schema.org/draft-04/schema#"}', 1, 12, '/$schema', /drafts 7, 2019-09 and 2020-12/],
])('names the place of the fault in %s', async (schema, line, column, pointer, cause) => {
  const fault = { file: 'schema.json', line, column, pointer, cause: expect.stringMatching(cause) };
  expect(await faultOf(schema)).toEqual(fault);
  await expect(validate('1', schema)).rejects.toMatchObject({ name: 'SchemaError', fault });
});

test('a chain of references is refused before it can overflow the stack', async () => {
  const chain = (length) => ({
    $ref: '#/$defs/0',
    $defs: Object.fromEntries(
      Array.from({ length }, (_, at) => [at, at + 1 < length ? { $ref: `#/$defs/${at + 1}` } : false]),
    ),
  });
  expect((await faultOf(chain(20_000))).cause).toMatch(/the limit/);
  expect((await validate('1', chain(490))).count).toBe(1);
});

test.each([
  ['its name', 'a.json', { 'a.json': { type: 'null' } }],
  [
    'its path',
    'lib/a b.json#/$defs/x',
    { 'lib/a b.json': { $defs: { x: { $ref: '../b.json' } } }, 'b.json': { type: 'null' } },
  ],
  ['its $id', 'urn:example:a#x', { 'b.json': { $id: 'urn:example:a', $defs: { x: { $anchor: 'x', type: 'null' } } } }],
  ['the last part of an address', 'https://example.com/v1/a.json', { 'saved/a.json': { type: 'null' } }],
  ['the last part of a path, if its own folder is not known', '../lib/a.json', { 'a.json': { type: 'null' } }],
])('a reference finds a file by %s', async (_, $ref, others) => {
  expect(linesOf(await validate('1', { $ref }, { others }))).toEqual(['.: Must be null, but is 1.']);
});

test('a file that was not given is named, and no other is taken for it', async () => {
  expect(await faultOf({ $ref: '../lib/a.json#/x' })).toMatchObject({ missing: '../lib/a.json', pointer: '/$ref' });
  expect(await faultOf({ $ref: 'https://example.com/a' })).toMatchObject({ missing: 'https://example.com/a' });
  expect(await faultOf({ $ref: 'old/schema.json' })).toMatchObject({ missing: 'old/schema.json' });
  expect(await faultOf({ $ref: 'v1/a.json' }, { 'v2/a.json': {} })).toMatchObject({ missing: 'v1/a.json' });
  const both = { allOf: [{ $ref: 'v1/a.json' }, { $ref: 'v2/a.json' }] };
  expect(await faultOf(both, { 'a.json': {} })).toMatchObject({ missing: 'v2/a.json' });
  expect(await faultOf({ $ref: 'a.json' }, { 'a.json': { type: 1 } })).toMatchObject({
    file: 'a.json',
    pointer: '/type',
  });
});
