import type { Percentile, Percentiles } from '../shared/types.ts';
import type { SummaryReader } from './summary-reader.ts';

/** The kernel reads a number of over 15 digits to within this share of its size. */
const ROUGHNESS = 4 * Number.EPSILON;

/** A guess at a number, and the bounds that it is sure to lie within. */
type Bounded = readonly [least: number, guess: number, greatest: number];

function between(low: number, high: number, share: number): number {
  return Number.isFinite(high - low) ? low + (high - low) * share : low * (1 - share) + high * share;
}

/** The number with so many before it. Those in a bin are taken to be evenly spread. */
function numberAt(bins: Float64Array, rank: number): Bounded {
  let at = 0;
  for (; rank >= (bins[at + 2] ?? Number.POSITIVE_INFINITY); at += 3) rank -= bins[at + 2] ?? 0;
  const [least = 0, greatest = 0, count = 0] = bins.subarray(at);
  if (rank === 0) return [least, least, least];
  if (rank === count - 1) return [greatest, greatest, greatest];
  return [least, between(least, greatest, rank / (count - 1)), greatest];
}

/** Reads what the kernel's `writeRanks` wrote. Undefined if the field has no numbers. */
export function readPercentiles(reader: SummaryReader): Percentiles | undefined {
  const [, isRough, binCount = 0] = reader.numbers(3);
  const bins = reader.manyNumbers(3 * binCount);
  let count = 0;
  for (let at = 2; at < bins.length; at += 3) count += bins[at] ?? 0;

  function percentile(fraction: number): Percentile {
    const rank = (count - 1) * fraction;
    const [below, above] = [numberAt(bins, Math.floor(rank)), numberAt(bins, Math.ceil(rank))];
    const mixed = (part: 0 | 1 | 2) => between(below[part], above[part], rank % 1);
    const value = mixed(1);
    const misread = isRough ? ROUGHNESS * Math.max(Math.abs(below[0]), Math.abs(above[2])) : 0;
    const error = Math.max(value - mixed(0), mixed(2) - value) + misread;
    return { value, estimated: error > 0, error };
  }

  return count > 0 ? { median: percentile(0.5), p95: percentile(0.95), p99: percentile(0.99) } : undefined;
}
