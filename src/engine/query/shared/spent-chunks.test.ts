import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { free } from './spent-chunks.ts';

test('memory comes back with no turn of the event loop, and no collection', async () => {
  await setImmediate();
  await setImmediate();
  const size = 64 * 2 ** 20;
  const chunk = new Uint8Array(size);
  const before = process.memoryUsage().arrayBuffers;
  free(chunk.buffer);
  expect(chunk).toHaveLength(0);
  expect(before - process.memoryUsage().arrayBuffers).toBeGreaterThan(size / 2);
});
