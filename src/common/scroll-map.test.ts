import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jumpTo, MAX_SCROLL, positionAt, stepTo } from './scroll-map.ts';

const ranges = fc.oneof(
  fc.nat(50_000),
  fc.integer({ min: MAX_SCROLL - 9, max: MAX_SCROLL + 90_000 }),
  fc.nat(2e9).map((n) => n * 16),
);
const shares = fc.double({ min: 0, max: 1, noNaN: true });

test('the scrollbar reaches both ends, and never moves the content backwards', () => {
  fc.assert(
    fc.property(ranges, shares, shares, (range, a, b) => {
      const room = Math.min(range, MAX_SCROLL);
      const offsetAt = (share) => jumpTo(Math.round(share * room), range).offset;
      expect([offsetAt(0), offsetAt(1)]).toEqual([0, range]);
      expect(offsetAt(Math.min(a, b))).toBeLessThanOrEqual(offsetAt(Math.max(a, b)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a wheel moves the content by exactly its distance, all the way to either end', () => {
  const starts = fc.oneof(fc.integer({ min: -200_000, max: 200_000 }), fc.nat());
  const steps = fc.integer({ min: 500, max: 5000 });
  fc.assert(
    fc.property(ranges, starts, steps, fc.constantFrom(1, -1), (range, start, size, direction) => {
      const within = (value, max) => Math.max(0, Math.min(value, max));
      let position = positionAt(start < 0 ? range + start : start, range);
      let expected = position.offset;
      let lost = 0;
      for (let turn = 0; turn < 600; turn++) {
        const scrollTop = within(position.scrollTop + size * direction, Math.min(range, MAX_SCROLL));
        position = stepTo(position, scrollTop, range);
        expected = within(expected + size * direction, range);
        lost = Math.max(lost, Math.abs(position.offset - expected));
      }
      expect(lost).toBe(0);
    }),
    { seed: 2, numRuns: 500 },
  );
});
