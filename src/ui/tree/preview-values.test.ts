import { expect, test } from 'vitest';
import { preview } from '../../engine/tree/worker/preview.ts';
import { valuesIn } from './preview-values.ts';

function coloured(json, isCut = false) {
  const line = preview(Buffer.from(json), isCut);
  return valuesIn(line).map(({ start, end, kind }) => `${kind} ${line.slice(start, end)}`);
}

test('values are told from keys, whatever either holds', () => {
  expect(coloured(String.raw`{"true":-1e3,"a: 1":"x\", y: 2\\","o":{"p":1},"null":null,"l":[],"f":false}`)).toEqual([
    'number -1e3',
    String.raw`string "x\", y: 2\\"`,
    'null null',
    'boolean false',
  ]);
  expect(coloured('[1,"a",[2],NaN]')).toEqual(['number 1', 'string "a"', 'number NaN']);
});

test('a string that is cut does not swallow what follows', () => {
  const long = 'x'.repeat(99);
  const cut = `string "${'x'.repeat(47)}…"`;
  expect(coloured(`{"a":"${long}","${long} y":2,"b":"c"}`)).toEqual([cut, 'number 2', 'string "c"']);
  expect(coloured(`{"a":1,"b":"${long}`, true)).toEqual(['number 1', cut]);
  expect(coloured('["a","b\\"', true)).toEqual(['string "a"', 'string "b\\"…"']);
  expect(coloured('["a","b"', true)).toEqual(['string "a"', 'string "b"']);
  expect(coloured('{"a":1,"ke', true)).toEqual(['number 1']);
});
