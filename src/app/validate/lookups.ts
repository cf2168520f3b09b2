import { signal } from '@preact/signals';

const MOST_KNOWN = 5000;
/** More than a screen holds. What was asked before these has been scrolled past. */
const MOST_AT_ONCE = 300;

/** Answers that renders ask for one by one, and that are read together. A render is run again once they are known. */
export class Lookups<Question, Answer> {
  readonly #read: (questions: readonly Question[]) => Promise<readonly Answer[]>;
  readonly #onError: (error: unknown) => void;
  readonly #known = new Map<string, Answer | undefined>();
  readonly #earlier: ReadonlyMap<string, Answer | undefined>;
  readonly #wanted = new Map<string, Question>();
  readonly #version = signal(0);
  #isReading = false;

  /** The answers of `standIn` are given until these are known. */
  constructor(
    read: (questions: readonly Question[]) => Promise<readonly Answer[]>,
    onError: (error: unknown) => void,
    standIn?: Lookups<Question, Answer>,
  ) {
    this.#earlier = standIn ? standIn.#known : new Map();
    this.#read = read;
    this.#onError = onError;
  }

  get(key: string, question: Question): Answer | undefined {
    void this.#version.value;
    if (this.#known.has(key)) return this.#known.get(key);
    this.#wanted.delete(key);
    this.#wanted.set(key, question);
    if (!this.#isReading) queueMicrotask(() => this.#readWanted());
    this.#isReading = true;
    return this.#earlier.get(key);
  }

  async #readWanted(): Promise<void> {
    const wanted = [...this.#wanted].slice(-MOST_AT_ONCE);
    const answers = await this.#read(wanted.map(([, question]) => question)).catch(this.#onError);
    if (this.#known.size > MOST_KNOWN) this.#known.clear();
    for (const [at, [key]] of wanted.entries()) this.#known.set(key, answers?.[at]);
    this.#wanted.clear();
    this.#isReading = false;
    this.#version.value++;
  }
}
