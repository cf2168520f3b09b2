import { expect, test } from 'vitest';
import { jsonOf, withExcluded, withKept, withToggled } from './value-filters.ts';

const path = ['level'];
const OTHER = { path: ['host'], test: '==', json: '"a"' };

test('values that are kept one after another are one filter, until the last is let go', () => {
  const one = withToggled([OTHER], path, '"a"');
  const two = withToggled(one, path, 'null');
  expect(two).toEqual([OTHER, { path, test: 'one-of', jsons: ['"a"', 'null'] }]);
  expect(withToggled(two, path, '"a"')).toEqual([OTHER, { path, test: 'null' }]);
  expect(withExcluded(two, path, 'null')).toEqual(one);
  expect(withKept(two, path, ['"a"'])).toEqual(one);
  expect(withToggled(one, path, '"a"')).toEqual([OTHER]);
});

test('keeping and excluding one value take each other’s place', () => {
  const excluded = withExcluded(withToggled([], path, '1'), path, '1');
  expect(excluded).toEqual([{ path, test: '!=', json: '1' }]);
  expect(withExcluded(excluded, path, '1')).toEqual(excluded);
  expect(withToggled(excluded, path, '1')).toEqual([{ path, test: '==', json: '1' }]);
});

test('a cell gives its value, unless it is cut', () => {
  expect(jsonOf({ kind: 'string', text: 'say "hi"' })).toBe('"say \\"hi\\""');
  expect(jsonOf(undefined)).toBe('null');
  expect(jsonOf({ kind: 'string', text: 'cut…' })).toBeUndefined();
});
