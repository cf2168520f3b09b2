import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineFeedFinder } from './line-feeds.ts';

test('finds the line feed that indexOf does', () => {
  const byte = fc.oneof({ weight: 9, arbitrary: fc.constantFrom(0, 9, 11, 0x8a, 0xff) }, fc.constant(10), fc.nat(255));
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 60, size: 'max' }), fc.nat(9), fc.nat(30), (all, start, from) => {
      const bytes = Uint8Array.from(all).subarray(start);
      expect(lineFeedFinder(bytes)(from)).toBe(bytes.indexOf(10, from));
    }),
    { seed: 10, numRuns: 2000 },
  );
});
