/** What the empty registers add to the sum, given their share of all. */
function correctionFor(emptyShare: number): number {
  let sum = emptyShare;
  for (let power = emptyShare ** 2, weight = 1; power > Number.EPSILON; power **= 2, weight *= 2) sum += power * weight;
  return sum;
}

/**
 * How many distinct values a HyperLogLog sketch has seen, which must be some. This is Otmar Ertl's estimator, which
 * needs no table of biases and no other method for small counts.
 */
export function estimateDistinct(registers: Uint8Array): number {
  const size = registers.length;
  const empty = registers.filter((rank) => rank === 0).length;
  const sum = registers.reduce((total, rank) => total + (rank > 0 ? 2 ** -rank : 0), 0);
  return Math.round(size ** 2 / (2 * Math.LN2 * (sum + size * correctionFor(empty / size))));
}
