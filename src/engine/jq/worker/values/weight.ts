// A worker that runs out of memory takes its tab with it. So each container knows roughly what it holds, and none may
// pass the limit.
import { LIMITS, LimitError, mebibytes } from '../../../document/limits.ts';

export const CONTAINER_WEIGHT = 96;
const SLOT_WEIGHT = 12;
const STRING_WEIGHT = 24;

export function weightOf(value: unknown): number {
  if (typeof value === 'string') return SLOT_WEIGHT + STRING_WEIGHT + value.length;
  return SLOT_WEIGHT + (typeof value === 'object' && value ? (value as { weight: number }).weight : 0);
}

export function totalWeight(values: readonly unknown[]): number {
  let total = CONTAINER_WEIGHT;
  for (let at = 0; at < values.length; at++) total += weightOf(values[at]);
  return total;
}

export function assertBearable(weight: number): number {
  if (weight <= LIMITS.builtValueBytes) return weight;
  throw new LimitError(
    `The program builds a value that needs over ${mebibytes(LIMITS.builtValueBytes)} of memory. ` +
      'Have it give its results one by one, or keep less of each.',
  );
}
