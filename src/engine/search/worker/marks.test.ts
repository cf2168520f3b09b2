import { expect, test } from 'vitest';
import { compilePattern } from '../shared/pattern.ts';
import { findMarks } from './marks.ts';

test.each([
  ['value', String.raw`"caf\u00e9 é"`, { text: 'é' }, [String.raw`\u00e9`, 'é']],
  ['value', String.raw`"a\nb"`, { text: 'n' }, []],
  ['value', '"abc"', { text: '^a|c$', regex: true }, ['a', 'c']],
  ['value', '"abc"', { text: 'x*', regex: true }, []],
  ['value', '12.50', { text: '.5' }, ['.5']],
  ['key', 'Name', { text: 'na', ignoreCase: true }, ['Na']],
  ['key', 'name', { text: 'na', within: 'values' }, []],
  ['preview', '{Ab: "aB", "AB c": {…}}', { text: 'ab', ignoreCase: true, within: 'keys' }, ['Ab', 'AB']],
  ['preview', '{a: "x, y", b: 1, c: "x, …', { text: ',' }, [',', ',']],
])('in the %s %s, %j marks %j', (part, text, query, marked) => {
  const marks = findMarks({ text, part }, compilePattern(query).regexp, query.within);
  expect(marks.map(([start, end]) => text.slice(start, end))).toEqual(marked);
});
