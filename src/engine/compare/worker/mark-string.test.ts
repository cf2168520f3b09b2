import fc from 'fast-check';
import { expect, test } from 'vitest';
import { markString } from './mark-string.ts';

const marked = (old, now) =>
  Object.values(markString(old, now)).map((parts) =>
    parts.map(({ text, isChanged }) => (isChanged ? `«${text}»` : text)).join(''),
  );

test.each([
  ['the red fox', 'the rod fox', '"the «red» fox"', '"the «rod» fox"'],
  ['2024-01-05', '2024-02-05', '"2024-«01»-05"', '"2024-«02»-05"'],
  ['one two', 'one and two', '"one two"', '"one «and »two"'],
  ['a😀b', 'a😁b', '"a«😀»b"', '"a«😁»b"'],
  ['', 'new\n', '""', '"«new\\n»"'],
])('%j and %j are marked by the word', (old, now, ...wanted) => {
  expect(marked(old, now)).toEqual(wanted);
});

test('long strings are cut down to their changes', () => {
  const text = (first, second) =>
    `${'lorem '.repeat(5000)}${first}${' ipsum'.repeat(5000)} ${second}${' dolor'.repeat(5000)}`;
  expect(marked(text('cat', 'up'), text('dog', 'down'))[1]).toBe(
    '"…lorem lorem lorem lorem «dog» ipsum ipsum ipsum ipsum…ipsum ipsum ipsum ipsum «down» dolor dolor dolor dolor…"',
  );
});

test('the parts of short strings make them up, and those that are not marked are the same in both', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '"', '😀', '😁', '中'), maxLength: 12 });
  const property = fc.property(text, text, (old, now) => {
    const parts = markString(old, now);
    const join = (all) => all.map(({ text }) => text).join('');
    expect([JSON.parse(join(parts.old)), JSON.parse(join(parts.new))]).toEqual([old, now]);
    const [left, right] = [parts.old, parts.new].map((all) => join(all.filter(({ isChanged }) => !isChanged)));
    expect(left).toBe(right);
    expect(join(parts.old)).not.toMatch(/\\ud/);
  });
  fc.assert(property, { seed: 2028, numRuns: 500 });
});
