import { LIMITS } from '../../document/limits.ts';
import type { Span } from '../../source/source.ts';
import { Breakage } from './decoder-errors.ts';

/** Damage to a container. It becomes a problem once the text inside has lines to place it by. */
export interface Flaw {
  readonly cause: string;
  /** Where in the text it is told. Without it, the text ends because of it. */
  readonly offset?: number;
  /** Text that came out, and may not be what was packed. */
  readonly suspect?: Span;
}

/** Follows how much of a decoder's output its checksums have vouched for. */
export class FlawList {
  readonly flaws: Flaw[] = [];
  #checkedUntil = 0;

  addCheck(end: number, mismatch?: string): void {
    const suspect = this.#uncheckedUpTo(end);
    this.#checkedUntil = end;
    if (!mismatch) return;
    // Past the limit, the last one stands for all the rest.
    const start = (this.flaws.length === LIMITS.problems ? this.flaws.pop()?.offset : suspect?.start) ?? end;
    this.flaws.push({ cause: mismatch, offset: start, suspect: suspect && { start, end } });
  }

  /** Throws the error again unless it is the data's fault. A limit that is passed only further on keeps what came before. */
  addFailure(end: number, error: unknown): void {
    const isLateLimit = end > 0 && error instanceof Error && error.name === 'LimitError';
    if (!(error instanceof Breakage || isLateLimit)) throw error;
    const isCorrupt = error instanceof Breakage && error.isCorrupt;
    this.flaws.push({ cause: error.message, suspect: isCorrupt ? this.#uncheckedUpTo(end) : undefined });
  }

  #uncheckedUpTo(end: number): Span | undefined {
    return end > this.#checkedUntil ? { start: this.#checkedUntil, end } : undefined;
  }
}
