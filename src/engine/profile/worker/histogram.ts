import type { Spread } from '../shared/types.ts';
import type { SummaryReader } from './summary-reader.ts';

const MOST_BARS = 32;

/** Bin N holds the values from N × `step` × 10 to the `exponent`, up to the next. */
interface Bins {
  readonly step: number;
  readonly exponent: number;
  readonly first: number;
  readonly counts: readonly number[];
}

function joined({ first, counts }: Bins, size: number): Pick<Bins, 'first' | 'counts'> {
  const start = Math.floor(first / size);
  const sums: number[] = [];
  for (const [position, count] of counts.entries()) {
    const bar = Math.floor((first + position) / size) - start;
    sums[bar] = (sums[bar] ?? 0) + count;
  }
  return { first: start, counts: sums };
}

/** The narrowest bins of 1, 2 or 5 times a power of ten that are few enough to draw. */
function drawable(bins: Bins, leastExponent: number): Bins {
  const choices = [1, 2, 5].map((step) => ({ ...bins, ...joined(bins, step), step }));
  const fitting = bins.exponent >= leastExponent && choices.find(({ counts }) => counts.length <= MOST_BARS);
  return fitting || drawable({ ...joined(bins, 10), step: 1, exponent: bins.exponent + 1 }, leastExponent);
}

/** Reads what the kernel's `Distribution` wrote. If it has no more values than `integers`, no bar is narrower than 1. */
export function readSpread(reader: SummaryReader, integers = Number.POSITIVE_INFINITY): Spread | undefined {
  const count = reader.number();
  if (count === 0) return undefined;
  const [sum = 0, min = 0, max = 0, exponent = 0, first = 0, last = 0] = reader.numbers(6);
  const fine = { step: 1, exponent, first, counts: reader.numbers(last - first + 1) };
  const bins = drawable(fine, count <= integers ? 0 : exponent);
  // Parsing gives the double nearest to 0.3, which multiplying does not.
  const edge = (position: number) => Number(`${(bins.first + position) * bins.step}e${bins.exponent}`);
  const histogram = bins.counts.map((count, position) => ({ from: edge(position), to: edge(position + 1), count }));
  return { min, max, mean: Number.isFinite(sum) ? sum / count : null, histogram };
}
