import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatPath, parsePath } from './path-syntax.ts';

test.each([
  [[], '.', '', ''],
  [['a', 0, 'b'], '.a[0].b', '/a/0/b', 'a[0].b'],
  [[3, 'p.q', '$x', ''], '.[3]["p.q"]["$x"][""]', '/3/p.q/$x/', '[3]["p.q"].$x[""]'],
  [['a/b~', '7'], '.["a/b~"]["7"]', '/a~1b~0/7', '["a/b~"]["7"]'],
])('%j is written in each syntax', (path, jq, pointer, javascript) => {
  expect(['jq', 'pointer', 'javascript'].map((syntax) => formatPath(path, syntax))).toEqual([jq, pointer, javascript]);
});

test('every written path is read back', () => {
  const path = fc.array(fc.oneof(fc.nat(), fc.string(), fc.constantFrom('$', 'a', '"', '\\', '\n')));
  const property = fc.property(path, (path) => {
    expect(parsePath(formatPath(path, 'jq'))).toEqual(path);
    expect(parsePath(formatPath(path, 'javascript'))).toEqual(path);
    expect(parsePath(formatPath(path, 'pointer'))).toEqual(path.map(String));
  });
  fc.assert(property, { seed: 6901, numRuns: 500 });
});

test.each([
  ['1,000,000', [1_000_000]],
  [' -1 ', [-1]],
  ["$.a['b c'].[2]", ['a', 'b c', 2]],
  ['."p.q".content-type', ['p.q', 'content-type']],
  ['.a[', undefined],
  ['.["\\x"]', undefined],
])('%j is read as people type it', (text, path) => {
  expect(parsePath(text)).toEqual(path);
});
