import { expect, test } from 'vitest';
import { isSameValue } from '../patch/shared/same-value.ts';
import { diff, TINY } from './testing/comparing.ts';

const countChanges = async (old, now, options = {}) => (await diff(old, now, options)).summary.changeCount;

test.each([
  ['1', '1.0'],
  ['100', '1e2'],
  ['0.00120', '12E-4'],
  ['0', '-0.0e7'],
  ['12345678901234567890123456789012345678900', '1.23456789012345678901234567890123456789e+40'],
  ['1e400', '10e0399'],
  ['"é😀/"', String.raw`"\u00E9\ud83d\ude00\/"`],
  [String.raw`"\b\f\n\r\t\"\\"`, String.raw`"\u0008\u000c\u000a\u000d\u0009\u0022\u005c"`],
  [String.raw`"\ud800"`, String.raw`"\uD800"`],
  ['{"a":1,"b":[2, 3]}', '{ "b" : [2,3],\r\n"\\u0061": 1 }'],
  ['{"a":1,"a":2}', '{"a":2}'],
  ['[NaN,-Infinity]', '[NaN, -Infinity] // a comment'],
  ['[1,2]', '1\n2\n'],
])('%s and %s are the same', async (old, now) => {
  expect(await countChanges(old, now)).toBe(0);
});

test('no two of many values that nearly agree are taken for the same', async () => {
  const scalars = [
    ...'null true false NaN Infinity -Infinity 0 1 -1 10 0.1 0.01 101 1e18 1e19 1e400 1e401 1e-400'.split(' '),
    ...'9007199254740992 9007199254740993 12345678901234567890123 12345678901234567890124'.split(' '),
    ...['1000000000000000000001', '100000000000000000001', '1e18446744073709551616', '1e18446744073709551617'],
    ...['', '1', 'null', 'a', 'a\0', '\0', 'A', 'é', 'e\u0301', '\ud800', '\ufffd', 'abcdefgh', 'abcdefgh\0'].map(
      (text) => JSON.stringify(text),
    ),
  ];
  const inside = (values) =>
    values.flatMap((value) => [`[${value}]`, `{"":${value}}`, `{"a":${value}}`, `[${value},0]`]);
  const values = [...scalars, '[]', '{}', '[0,1]', '{"a":0,"b":1}', '{"a":1,"b":0}', '{"b":"a"}', '{"a":"b"}'];
  values.push(...inside(values), ...inside(inside(inside(['[]', '{}', '""']))));
  const distinct = values.filter((value, at) => values.findIndex((other) => isSameValue(other, value)) === at);
  expect(distinct.length).toBeGreaterThan(400);
  const { summary } = await diff(`[${distinct.map((value) => `{"id":[${value}]}`)}]`, '[]', { key: '.id' });
  expect(summary.keyFlaws).toEqual([]);
});

test('values are given as they are written, on one line', async () => {
  const { text } = await diff(
    '{"id": 12345678901234567890, "n": NaN}',
    '{"id": 12345678901234567891, "o": {\n"a": [1.50]}}',
  );
  expect(text.split('\n')).toEqual([
    '{"op":"replace","path":["id"],"old":12345678901234567890,"new":12345678901234567891}',
    '{"op":"remove","path":["n"],"old":NaN}',
    '{"op":"add","path":["o"],"new":{"a":[1.50]}}',
    '',
  ]);
  const large = `[NaN, ${'1.50, '.repeat(30)} -Infinity]`;
  expect((await diff('{}', `{"a": ${large}}`, TINY)).text).toBe(
    `{"op":"add","path":["a"],"new":${large.replaceAll(' ', '')}}\n`,
  );
});

test('the last of a repeated name counts, in an object of any size', async () => {
  const object = (first, last) =>
    `{"a":${first},${Array.from({ length: 40 }, (_, at) => `"k${at}":${at}`)},"a":${last}}`;
  for (const options of [{}, TINY]) {
    expect(await countChanges(`[0,${object(1, 2)}]`, `[0,${object(3, 2)}]`, options)).toBe(0);
    expect((await diff(`[0,${object(1, 2)}]`, `[0,${object(2, 1)}]`, options)).changes()).toEqual([
      { op: 'replace', path: [1, 'a'], old: 2, new: 1 },
    ]);
  }
});

test('a change is found at the greatest depth', async () => {
  const nested = (leaf) => `${'[{"a":'.repeat(1000)}${leaf}${'}]'.repeat(1000)}`;
  const [change, ...others] = (await diff(nested(1), nested(2))).changes();
  expect([change.path.length, change.old, change.new, others]).toEqual([2000, 1, 2, []]);
});

test('the text shows the digit in which two very long numbers differ', async () => {
  const { text } = await diff(`${'7'.repeat(2000)}1`, `${'7'.repeat(2000)}2`, { format: 'text' });
  expect(text).toBe(`~ .: …${'7'.repeat(24)}1 → …${'7'.repeat(24)}2\n`);
});
