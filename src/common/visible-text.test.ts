import { expect, test } from 'vitest';
import { readable, visible } from './visible-text.ts';

test.each([
  ['"\\u4f60\\u597D \\ud83d\\ude00 a\\/b"', '"你好 😀 a/b"'],
  ['"\\\\u4f60 \\u0022 \\u005c \\" \\n \\u000a"', '"\\\\u4f60 \\" \\\\ \\" \\n \\n"'],
  ['"\\u202e \\u200b \\u00ad \\ud83d \\ude00 \\u0000"', '"\\u202e \\u200b \\u00ad \\ud83d \\ude00 \\u0000"'],
  ['"a\\u200d\\udb40\\udc41b"', '"a\\u200d\\udb40\\udc41b"'],
])('%s reads as %s, which is the same value', (json, shown) => {
  expect(readable(json)).toBe(shown);
  expect(JSON.parse(shown)).toBe(JSON.parse(json));
});

test.each(['👩\u200d🔬', '❤\ufe0f', '1\ufe0f\u20e3', 'می\u200cخواهم'])('%s keeps what shapes it', (text) => {
  expect(visible(text)).toBe(text);
});
