import type { Entries } from '../../shared/entries.ts';

/** Gives each different value of a 64-bit field a number, counting from 0. */
export class Numbering {
  count = 0;
  readonly #field: number;
  /** Three words a slot: the value, and its number plus one. */
  readonly #slots: Int32Array;
  readonly #mask: number;

  constructor(field: number, mostValues: number) {
    this.#field = field;
    this.#mask = -1 >>> Math.clz32(1.5 * mostValues + 2);
    this.#slots = new Int32Array(3 * (this.#mask + 1));
  }

  numberOf(entries: Entries, entry: number): number {
    const low = entries.word(entry, this.#field) | 0;
    const high = entries.word(entry, this.#field + 1) | 0;
    const slots = this.#slots;
    let at = 3 * (low & this.#mask);
    while (slots[at + 2] !== 0) {
      if (slots[at] === low && slots[at + 1] === high) return (slots[at + 2] as number) - 1;
      at = at === 3 * this.#mask ? 0 : at + 3;
    }
    slots[at] = low;
    slots[at + 1] = high;
    slots[at + 2] = ++this.count;
    return this.count - 1;
  }

  numbersOf(entries: Entries, from = 0, to = entries.count): Int32Array {
    const numbers = new Int32Array(to - from);
    for (let entry = from; entry < to; entry++) numbers[entry - from] = this.numberOf(entries, entry);
    return numbers;
  }
}
