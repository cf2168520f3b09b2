// Lists of the kernel's entries, which fingerprint/codes.ts describes.
import { ENTRY_WORDS, HASH, INDEX, KEY, SIZE, START } from '../../../kernel/assembly/fingerprint/codes.ts';

export type Words = Uint32Array<ArrayBuffer>;

export const ENTRY_BYTES = 4 * ENTRY_WORDS;

export class Entries {
  readonly words: Words;
  readonly count: number;
  readonly #doubles: Float64Array;

  constructor(words: Words) {
    this.words = words;
    this.count = words.length / ENTRY_WORDS;
    this.#doubles = new Float64Array(words.buffer, words.byteOffset, words.length / 2);
  }

  static ofBytes({ buffer, byteOffset, length }: Uint8Array<ArrayBuffer>): Entries {
    return new Entries(new Uint32Array(buffer, byteOffset, length / 4));
  }

  word(entry: number, field: number): number {
    return this.words[entry * ENTRY_WORDS + field] as number;
  }

  start(entry: number): number {
    return this.#doubles[(entry * ENTRY_WORDS + START) / 2] as number;
  }

  size(entry: number): number {
    return this.word(entry, SIZE);
  }

  index(entry: number): number {
    return this.word(entry, INDEX);
  }

  hasKey(entry: number): boolean {
    return this.word(entry, KEY) !== 0 || this.word(entry, KEY + 1) !== 0;
  }

  /** Whether a field of 64 bits is the same in an entry of this list and one of another. */
  matches(entry: number, other: Entries, otherEntry: number, field = HASH): boolean {
    return (
      this.word(entry, field) === other.word(otherEntry, field) &&
      this.word(entry, field + 1) === other.word(otherEntry, field + 1)
    );
  }

  /** A copy of some entries. */
  pick(entries: ArrayLike<number>): Entries {
    const words = new Uint32Array(entries.length * ENTRY_WORDS);
    for (let to = 0; to < entries.length; to++) {
      const from = (entries[to] as number) * ENTRY_WORDS;
      for (let word = 0; word < ENTRY_WORDS; word++) words[to * ENTRY_WORDS + word] = this.words[from + word] as number;
    }
    return new Entries(words);
  }
}
