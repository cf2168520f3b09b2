import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asUtf8 } from './as-utf8.ts';
import { quoteLines, quoteWhole } from './quote-lines.ts';

const byte = fc.constantFrom(...Buffer.from('\n\n\r"\\\0aé😀'), 0xff);

test('quotes any bytes, wherever the chunks end', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(byte).map(Buffer.from)), async (chunks) => {
      const whole = Buffer.concat(chunks).toString();
      const quoted = (quote) => text(quote(asUtf8(Readable.from(chunks))));
      expect(await quoted(quoteWhole)).toBe(JSON.stringify(whole));
      expect(await quoted(quoteLines)).toBe(
        whole.replace(/([^\n]*)(\n)|([^\n]+)/g, (_, line, end = '', last) => JSON.stringify(line ?? last) + end),
      );
    }),
  );
});
