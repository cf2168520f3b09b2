import type { Framing, LiteralDialect } from '../../shared/repair-types.ts';

export interface Rewritten {
  /** How much of the input was used. The rest has to come again, with more after it. */
  readonly read: number;
  /** Holds until the next call. */
  readonly output: Uint8Array<ArrayBuffer>;
  /** Pairs, in order: an offset in the output, and the one in the input from which text was copied there. */
  readonly anchors: ArrayLike<number>;
  /** Of a log, as the kernel lists and counts them. */
  readonly plainLines?: Uint32Array;
  readonly lineFeeds?: number;
  /** Where in the input each dialect was first met, if the rewriter knows several. */
  readonly dialects?: ReadonlyMap<LiteralDialect, number>;
}

export interface Block {
  readonly framing: Framing;
  /** No input follows. */
  readonly isLast: boolean;
  /** The anchors are wanted. */
  readonly isTraced?: boolean;
}

/** Rewrites the start of some text. It keeps nothing between calls, so any place where it stopped is one to start at. */
export type Rewriter = (input: Uint8Array, block: Block) => Rewritten;
