import { expect, test } from 'vitest';
import { openDocument } from '../input/open-document.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { toJsonSchema } from './json-schema.ts';
import { profileDocument } from './profile-document.ts';

const engine = createInlineEngine();
const $schema = 'https://json-schema.org/draft/2020-12/schema';
const schemaOf = async (text) =>
  toJsonSchema(await profileDocument(engine, await openDocument(engine, memorySource(text))));

test('gives types, nesting and the keys that every object has', async () => {
  expect(await schemaOf('[{"id":1,"tags":["a"],"size":1.5},{"id":2.0,"tags":[],"size":null,"note":{}}]')).toEqual({
    $schema,
    type: 'array',
    items: {
      type: 'object',
      properties: {
        id: { type: 'integer' },
        tags: { type: 'array', items: { type: 'string' } },
        size: { type: ['number', 'null'] },
        note: { type: 'object' },
      },
      required: ['id', 'tags', 'size'],
    },
  });
});

test('describes each record of a stream, the values of a large object, and nothing of an empty array', async () => {
  expect(await schemaOf('1\n"a"')).toEqual({ $schema, type: ['string', 'integer'] });
  const large = JSON.stringify(Object.fromEntries(Array.from({ length: 101 }, (_, key) => [key, true])));
  expect(await schemaOf(large)).toEqual({ $schema, type: 'object', additionalProperties: { type: 'boolean' } });
  expect(await schemaOf('[]')).toEqual({ $schema, type: 'array', items: {} });
});

test('a repeated key is not taken for one that all objects have, and no key is special', async () => {
  const { items } = await schemaOf('[{"__proto__":1,"__proto__":2},{}]');
  expect(JSON.stringify(items)).toBe('{"type":"object","properties":{"__proto__":{"type":"integer"}}}');
});
