import { expect, test } from 'vitest';
import { seemsToHoldJson } from './json-in-string.ts';

const whole = (text) => JSON.stringify(text);
const cut = (text) => `${JSON.stringify(text).slice(0, -1)}…`;

test.each([
  [whole('\n {"a": 1}'), true],
  [whole('[1, 2]'), true],
  [cut('{"a": [true, -1e3], "b": "some \\"wo'), true],
  [cut('[{"a": fal'), true],
  [whole('{}'), false],
  [whole('[1] done'), false],
  [whole('12'), false],
  [cut('[2024-01-01 12:00] started the server'), false],
  [cut('{name} has left'), false],
])('%s: %s', (preview, holds) => {
  expect(seemsToHoldJson({ kind: 'string', preview })).toBe(holds);
});
