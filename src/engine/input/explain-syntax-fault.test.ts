import { expect, test } from 'vitest';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { openDocument } from './open-document.ts';

const engine = createInlineEngine();

test.each([
  ['', '1:1: The document is empty.'],
  ['[1,\n2', '2:2: The document ends inside an array; it may have been cut off.'],
  ['{"a":"b', '1:8: The document ends inside a string; it may have been cut off.'],
  ['[1,]', '1:4: The array ends after a comma. Remove the comma.'],
  ['{"a":1,}', '1:8: The object ends after a comma. Remove the comma.'],
  ['{a:1}', '1:2: Expected a key in double quotes, but found “a”.'],
  ['{"a" 1}', '1:6: Expected “:” after the key, but found “1”.'],
  ['{"a":1]', '1:7: Expected “,” or “}”, but found “]”.'],
  ['[012]', '1:2: “012” is not a JSON number.'],
  ["['a']", '1:2: Strings take double quotes, not single ones.'],
  ['[/* c */]', '1:2: Expected a value, but found a comment.'],
  ['[\u00a01]', '1:2: Expected a value, but found the invisible character U+00A0.'],
  ['"😀\\q"', '1:3: This backslash starts no escape that JSON has. Write a backslash as \\\\.'],
  ['"\\u12"', '1:2: The escape \\u needs four hexadecimal digits after it.'],
  ['"a\nb"', '1:3: The line ends inside a string. Close the string, or write the line break as \\n.'],
  ['"\t"', '1:2: A string holds the control character U+0009, which must be escaped.'],
  [Uint8Array.of(0x22, 0xe9, 0x22), '1:2: The bytes here are not UTF-8.'],
])('%j: %s', async (input, expected) => {
  const { problems } = await openDocument(engine, memorySource(input), { strict: true });
  expect(problems.map(({ line, column, cause }) => `${line}:${column}: ${cause}`)).toEqual([expected]);
});
