import { expect, test } from 'vitest';
import { readable } from '../../../common/visible-text.ts';
import { PREVIEW_BYTES, preview } from './preview.ts';

const escaped = (json) => json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

function shown(json) {
  const bytes = Buffer.from(json);
  return readable(preview(bytes.subarray(0, PREVIEW_BYTES), bytes.length > PREVIEW_BYTES));
}

test.each([['你'.repeat(150)], ['你'.repeat(900)], [{ 名: '好'.repeat(60), b: '你'.repeat(40), c: 1 }]])(
  'escaped text is previewed as far as plain text is (%#)',
  (value) => expect(shown(escaped(JSON.stringify(value)))).toBe(shown(JSON.stringify(value))),
);

test('no cut falls inside an escape or a pair', () => {
  for (let pad = 0; pad < 12; pad++) {
    expect(shown(escaped(`"${'a'.repeat(pad)}${'😀'.repeat(400)}"`))).toMatch(/^"a*😀+…$/u);
  }
});
