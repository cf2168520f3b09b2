import type { Closable } from '../../common/ownership.ts';
import type { Frame } from './shared/frame.ts';
import type { Steps } from './shared/steps.ts';
import type { Tally } from './shared/tally.ts';
import type { ComparisonRow } from './shared/types.ts';

/** Steps whose rows a worker can make again when they are wanted. */
export interface Page {
  readonly frame: Frame;
  readonly steps: Steps;
  readonly oldIndex: number;
  readonly rowCount: number;
}

/** A stretch of the outcome. Its rows come before its changes, and have yet to be told how many came earlier. */
export interface Part {
  readonly rows?: readonly ComparisonRow[];
  readonly page?: Page;
  readonly bytes?: Uint8Array<ArrayBuffer>;
  readonly tally?: Tally;
  /** Set if its changes lie in one large record: the fields that have been counted for that. */
  readonly recordFields?: Set<string>;
  readonly spent?: Closable;
}

/** A part, or the call that makes it. Several of those run at once. */
export type Work = Part | ((signal: AbortSignal) => Promise<Part>);
