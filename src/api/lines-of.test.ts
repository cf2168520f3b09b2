import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { linesOf } from './lines-of.ts';

test('gives the same lines wherever the chunks are cut', async () => {
  const bytes = Buffer.from('"é😀"\n1\n[2]\n');
  for (let cut = 0; cut <= bytes.length; cut++) {
    const chunks = Readable.from([bytes.subarray(0, cut), bytes.subarray(cut)]);
    expect(await Readable.from(linesOf(chunks)).toArray()).toEqual(['"é😀"', '1', '[2]']);
  }
});
