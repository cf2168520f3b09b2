/**
 * jq has no percentiles, so a grouped table's program defines this function. It interpolates as DuckDB's
 * `quantile_cont` does. The planner knows the definition by its form, and gets the same result without sorting.
 */
export const QUANTILE_DEFINITION =
  'def quantile(f; q): map(f | numbers) | sort | ((length - 1) * q) as $i | ($i | floor) as $n | if length > 0 then .[$n] + (.[$i | ceil] - .[$n]) * ($i - $n) else null end;';

/** The places, among so many sorted numbers, of the two that a quantile lies between. */
export function ranksOf(count: number, fraction: number): [below: number, above: number] {
  const rank = (count - 1) * fraction;
  return [Math.floor(rank), Math.ceil(rank)];
}

/** The definition's arithmetic, step for step, so that the last digit agrees. */
export function interpolate(count: number, fraction: number, below: number, above: number): number {
  return below + (above - below) * (((count - 1) * fraction) % 1);
}
