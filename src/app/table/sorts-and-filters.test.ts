import { expect, test } from 'vitest';
import { cycleSort, operandOf, typedFilter } from './sorts-and-filters.ts';

const column = (...kinds) => ({ name: 'a', path: ['a'], kinds });

test.each([
  [['number'], ' 12345678901234567890 ', '12345678901234567890'],
  [['string'], '12', '"12"'],
  [['string'], 'true', '"true"'],
  [['string'], ' two words', '" two words"'],
  [['string'], 'null', 'null'],
  [['string', 'number'], '12', '12'],
  [['string', 'number'], '"12"', '"12"'],
  [['string', 'number'], '012', '"012"'],
  [['boolean'], 'false', 'false'],
  [['array'], '[1]', '[1]'],
])('in a column of %j, %j is the JSON %s, also when edited again', (kinds, typed, json) => {
  const filter = typedFilter(column(...kinds), '==', typed);
  expect(filter).toEqual({ path: ['a'], test: '==', json });
  expect(typedFilter(column(...kinds), '==', operandOf(filter))).toEqual(filter);
});

test('text is refused for a column of numbers', () => {
  expect(() => typedFilter(column('number', 'null'), '>', '1,5')).toThrow('holds numbers');
});

test('a sort goes up, down and away, alone or beside others', () => {
  const [a, b] = [['a'], ['b']].map((path) => ({ path, descending: false }));
  expect(cycleSort([a], b.path, false)).toEqual([b]);
  expect(cycleSort([a], b.path, true)).toEqual([a, b]);
  expect(cycleSort([a, b], a.path, true)).toEqual([{ ...a, descending: true }, b]);
  expect(cycleSort([{ ...a, descending: true }, b], a.path, true)).toEqual([b]);
});

test('a list is split at the commas outside quotes', () => {
  const column = { name: 'a', path: ['a'], kinds: ['string'] };
  const filter = typedFilter(column, 'one-of', 'error, "a, \\"b", null');
  expect(filter.jsons).toEqual(['"error"', '"a, \\"b"', 'null']);
  expect(typedFilter(column, 'one-of', operandOf(filter))).toEqual(filter);
});
