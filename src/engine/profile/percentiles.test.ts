import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDocument } from '../input/open-document.ts';
import { createInlineEngine } from '../testing/inline-engine.ts';
import { memorySource } from '../testing/memory-source.ts';
import { roundPercentile } from './describe.ts';
import { profileDocument } from './profile-document.ts';

const engine = createInlineEngine();
const FINE = { tuning: { stride: 64, firstRangeBytes: 2 ** 20, rangeBytes: 2 ** 20, cutWindow: 100 } };

/** Each percentile of the profile, with the true one that sorting gives. */
async function percentilesOf(values, tuning) {
  const document = await openDocument(engine, memorySource(`[${values}]`), FINE);
  const { median, p95, p99 } = (await profileDocument(engine, document, { tuning })).fields[0].numbers;
  const sorted = Float64Array.from(values, Number).filter(Number.isFinite).sort();
  const truthAt = (rank) =>
    sorted[Math.floor(rank)] + (sorted[Math.ceil(rank)] - sorted[Math.floor(rank)]) * (rank % 1);
  return [median, p95, p99].map((found, at) => ({
    ...found,
    truth: truthAt((sorted.length - 1) * [0.5, 0.95, 0.99][at]) + 0,
  }));
}

const double = fc.double({ min: -1e300, max: 1e300, noNaN: true });
const near = fc.integer({ min: -50, max: 50 }).map((n) => 1.7e12 + n / 4);
const numbers = fc.array(fc.oneof(double, near, fc.integer({ min: -3, max: 3 })), { minLength: 1, size: 'large' });
const pieceBytes = fc.constantFrom(200, 2 ** 20);

test('percentiles are exact while the distinct values are, however the document is divided', async () => {
  const property = fc.asyncProperty(numbers, pieceBytes, async (values, pieceBytes) => {
    for (const { truth, ...found } of await percentilesOf([...values, 'NaN', '"a"', '1e999'], { pieceBytes })) {
      expect(found).toEqual({ value: truth, estimated: false, error: 0 });
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
  const many = Array.from({ length: 10_000 }, (_, n) => Math.sqrt(n));
  for (const { value, truth, error } of await percentilesOf(many)) expect([value, error]).toEqual([truth, 0]);
});

test('an estimate is within its stated error, also once rounded, and however the document is divided', async () => {
  let estimates = 0;
  const property = fc.asyncProperty(numbers, fc.constantFrom(2, 8, 50), async (all, values) => {
    const found = await percentilesOf(all, { pieceBytes: 200, values });
    for (const percentile of found) {
      estimates += Number(percentile.estimated);
      for (const { value, error } of [percentile, roundPercentile(percentile)]) {
        expect(Math.abs(value - percentile.truth)).toBeLessThanOrEqual(error * (1 + 1e-9));
      }
    }
    expect(await percentilesOf(all, { values })).toEqual(found);
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
  expect(estimates).toBeGreaterThan(40);
});

const evenly = Array.from({ length: 40_000 }, (_, n) => ((n + 1) * 0.6180339887) % 1);

test('latencies with a few huge outliers are known to within 1%', async () => {
  const latencies = evenly.map((share, n) => (n % 4000 ? (-80 * Math.log(share)).toFixed(4) : 1e15 * n));
  for (const { value, error, truth } of await percentilesOf(latencies, { pieceBytes: 2 ** 16 })) {
    expect(Math.abs(value - truth)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(0.01 * truth);
  }
});

test('numbers packed far from zero are known to within a thousandth of their spread, despite strays', async () => {
  const times = evenly.map((share, n) => (n % 4000 ? 1.7e12 + Math.round(share * 1e6) : -n));
  for (const { value, error, truth } of await percentilesOf(times, { pieceBytes: 2 ** 16 })) {
    expect(Math.abs(value - truth)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(1000);
  }
});

test('an estimate is shown without the digits that mean nothing', () => {
  expect(roundPercentile({ value: 54.61837, estimated: true, error: 0.1234 })).toEqual({ value: 54.62, error: 0.13 });
  expect(roundPercentile({ value: 54.61837, estimated: false, error: 0 }).value).toBe(54.61837);
});
