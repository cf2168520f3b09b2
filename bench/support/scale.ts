import type { BenchDocument } from '../documents.ts';

/** How much the benchmark does. Sizes are in MB. */
export interface Scale {
  readonly rounds: number;
  /** The documents that most work is timed on. */
  readonly documents: readonly BenchDocument[];
  readonly small: number;
  readonly saved: number;
  readonly large: number;
  readonly huge: number;
  /** Whether to run peers that have to be installed first. */
  readonly heavyPeers: boolean;
}
