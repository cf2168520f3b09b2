import { expect, test } from 'vitest';
import { blobSource } from '../../source/source.ts';
import { hasRepeats } from './has-repeats.ts';

test('finds one repeat among more hashes than it holds at once, and none where there is none', async () => {
  const hashes = new BigUint64Array(2_500_000).map((_, at) => BigInt(at + 1) * 0x9e3779b97f4a7c15n);
  const check = () => hasRepeats(blobSource(new Blob([hashes])));
  expect(await check()).toBe(false);
  for (const first of [0, 1, 2, 3, 1_200_000]) {
    hashes[hashes.length - 1] = hashes[first];
    expect(await check()).toBe(true);
  }
});
