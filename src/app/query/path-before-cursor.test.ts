import { expect, test } from 'vitest';
import { pathAtEnd } from './path-before-cursor.ts';

const EACH = null;

test.each([
  ['', []],
  ['.a.b', ['a', 'b']],
  ['.a[0]?."b.c"["d e"]', ['a', EACH, 'b.c', 'd e']],
  ['.a[2:5][] | ', ['a', EACH]],
  ['.a[] | select(.b > 1 and .c', ['a', EACH, 'c']],
  ['.a[] | select(.b == "|.x(") | ', ['a', EACH]],
  ['.a | map(.b) | sort_by(', ['a', EACH, 'b']],
  ['[.a[].b] | max_by(.c) | ', ['a', EACH, 'b']],
  ['.a | group_by(.b) | map({n: length, b: .[0]', ['a', EACH]],
  ['.a[] | {x: .b | length, y: ', ['a', EACH]],
  ['limit(3; .a[]) | ', ['a', EACH]],
  ['.a | first | ', ['a', EACH]],
  ['.a as $x | ', []],
  ['.a # .b\n | ', ['a']],
  ['))] .a', ['a']],
])('follows %j', (program, path) => {
  expect(pathAtEnd(program)).toEqual(path);
});
