import type { Rule } from '../shared/rule.ts';

/** So many rules may be under way at once. A browser's worker has a small stack. */
const MOST_UNDER_WAY = 100;
/** A `Map` holds no more than 2 ** 24. */
const MOST_KEPT = 2 ** 22;

/**
 * Verdicts on deeply nested values. Each is reached once, or alternatives within alternatives would take exponential
 * time. What lies too deep for the stack is guessed to pass, settled on its own, and then all above it is tried again.
 */
export class DeepVerdicts {
  readonly #ruleCount: number;
  readonly #decide: (rule: Rule, token: number) => boolean;
  readonly #sure = new Map<number, boolean>();
  /** Those that rest on a guess, in this try. */
  readonly #unsure = new Map<number, boolean>();
  readonly #waiting: [Rule, number][] = [];
  #guesses = 0;
  #depth = 0;

  constructor(ruleCount: number, decide: (rule: Rule, token: number) => boolean) {
    this.#ruleCount = ruleCount;
    this.#decide = decide;
  }

  forget(): void {
    if (this.#sure.size > 0) this.#sure.clear();
  }

  verdict(rule: Rule, token: number): boolean {
    if (this.#depth > 0) return this.#try(rule, token);
    if (this.#sure.size > MOST_KEPT) this.forget();
    let verdict = false;
    this.#waiting.push([rule, token]);
    for (let next = this.#waiting.at(-1); next; next = this.#waiting.at(-1)) {
      this.#guesses = 0;
      verdict = this.#try(...next);
      if (this.#guesses === 0) this.#waiting.pop();
      else this.#unsure.clear();
    }
    return verdict;
  }

  #try(rule: Rule, token: number): boolean {
    const key = token * this.#ruleCount + rule.id;
    const sure = this.#sure.get(key);
    if (sure !== undefined) return sure;
    let verdict = this.#unsure.get(key);
    if (verdict === undefined && this.#depth < MOST_UNDER_WAY) {
      const guesses = this.#guesses;
      this.#depth++;
      verdict = this.#decide(rule, token);
      this.#depth--;
      (this.#guesses === guesses ? this.#sure : this.#unsure).set(key, verdict);
      return verdict;
    }
    if (verdict === undefined) {
      this.#waiting.push([rule, token]);
      this.#unsure.set(key, true);
    }
    this.#guesses++;
    return verdict ?? true;
  }
}
