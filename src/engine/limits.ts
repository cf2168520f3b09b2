import { MAX_DEPTH, MAX_NUMBER_BYTES } from '../kernel/assembly/codes.ts';

/** Every limit on input. The kernel needs the first two as it compiles, so their numbers stand with its codes. */
export const LIMITS = {
  /** Containers inside one another. */
  depth: MAX_DEPTH,
  /** Characters in one number. */
  numberBytes: MAX_NUMBER_BYTES,
  /** One value that is copied, or that a query needs whole. */
  valueBytes: 256 * 2 ** 20,
  /** Distinct fields, nested ones included, that a table has columns for. */
  columns: 10_000,
  /** JSON that real jq is given at once. Its heap holds 256 MiB, and values take several times their text. */
  jqInputBytes: 32 * 2 ** 20,
  /** Distinct fields in one profile. Past this it keeps the most frequent. */
  profileFields: 1000,
} as const;

/** Across a worker, recognise it by its name. */
export class LimitError extends Error {
  override readonly name = 'LimitError';
}
