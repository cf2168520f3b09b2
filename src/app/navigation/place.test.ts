import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromFragment, START, toFragment, VIEWS } from './place.ts';

test('a place survives the address bar', () => {
  const text = fc.string({ unit: 'grapheme' });
  const places = fc.record({
    documentId: fc.option(fc.string({ minLength: 1 }), { nil: undefined }),
    view: fc.constantFrom(...VIEWS),
    path: fc.array(fc.oneof(text, fc.integer())),
    query: text,
    table: text,
  });
  const survives = (place) => {
    expect(fromFragment(new URL(`http://localhost/#${toFragment(place)}`).hash)).toEqual(place);
  };
  fc.assert(fc.property(places, survives), { seed: 1 });
});

test('links keep their form', () => {
  expect(fromFragment('#doc=a1&view=table&path=["features",3]&query=.a+|+length')).toEqual({
    documentId: 'a1',
    view: 'table',
    path: ['features', 3],
    query: '.a | length',
    table: '',
  });
});

test.each(['[', '7', 'null', '"a"', '{}', '[null]', '[1.5]', '[["a"]]'])('the mangled path %s is the root', (path) => {
  expect(fromFragment(`#view=other&path=${path}`)).toEqual(START);
});
