import { LIMITS } from '../document/limits.ts';
import type { Source } from '../source/source.ts';
import { pieceBytesFor } from '../tree/split-into-pieces.ts';

/** How the work is divided. Tests shrink these. */
export interface Tuning {
  /** What one call takes. */
  readonly pieceBytes: number;
  /** A container that is larger is validated in pieces. */
  readonly largeBytes: number;
  /** The most that is ever loaded of one value. */
  readonly valueBytes: number;
  /** What is validated again to list one violation. */
  readonly stretchBytes: number;
  /** How many hashes one call looks through for repeats. An eighth as many stay in memory, and the rest in files. */
  readonly hashes: number;
}

export const tuningFor = (source: Source): Tuning => ({
  pieceBytes: pieceBytesFor(source),
  largeBytes: 2 ** 21,
  valueBytes: LIMITS.valueBytes,
  stretchBytes: 2 ** 16,
  hashes: 2 ** 19,
});
