import { UNREAD } from '../../../kernel/assembly/fingerprint/codes.ts';
import type { Entries } from '../shared/entries.ts';
import { CARRIED, INDEX, NEW, OLD, SIZE, START, STEP_DOUBLES, type Steps } from '../shared/steps.ts';

/** Makes steps of the entries of two lists. */
export class StepList {
  readonly #old: Entries;
  readonly #new: Entries;
  #steps = new Float64Array(64 * STEP_DOUBLES);
  #length = 0;

  constructor(old: Entries, now: Entries) {
    this.#old = old;
    this.#new = now;
  }

  get steps(): Steps {
    return this.#steps.slice(0, this.#length);
  }

  remove(x: number): void {
    this.#write(this.#begin() + OLD, this.#old, x);
  }

  add(y: number, beforeIndex: number): void {
    const at = this.#begin();
    this.#write(at + NEW, this.#new, y);
    this.#steps[at + OLD + INDEX] = beforeIndex;
  }

  /** Two children that are surely the same need no step. */
  pair(x: number, y: number): void {
    if (this.#old.matches(x, this.#new, y) && this.#old.size(x) !== UNREAD && this.#new.size(y) !== UNREAD) return;
    const at = this.#begin();
    this.#write(at + OLD, this.#old, x);
    this.#write(at + NEW, this.#new, y);
  }

  #begin(): number {
    if (this.#length === this.#steps.length) {
      const grown = new Float64Array(2 * this.#length);
      grown.set(this.#steps);
      this.#steps = grown;
    }
    this.#steps[this.#length + CARRIED] = -1;
    this.#length += STEP_DOUBLES;
    return this.#length - STEP_DOUBLES;
  }

  #write(at: number, entries: Entries, entry: number): void {
    this.#steps[at + START] = entries.start(entry);
    this.#steps[at + SIZE] = entries.size(entry);
    this.#steps[at + INDEX] = entries.index(entry);
  }
}
