import { ENTRY_WORDS, EXTENT, NAME_BYTES } from '../../../kernel/assembly/fingerprint/codes.ts';
import { kindStartingWith, type NodeKind } from '../../document/node.ts';
import { decodeText, unescapeString } from '../../document/strings.ts';
import type { Entries } from '../shared/entries.ts';

/** A child's text, and an entry for each value in it. Values are known by the positions of their entries. */
export class Tape {
  readonly entries: Entries;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, entries: Entries) {
    this.#bytes = bytes;
    this.entries = entries;
  }

  /** In the source. */
  start(value: number): number {
    return this.entries.start(value) + this.entries.word(value, NAME_BYTES);
  }

  kind(value: number): NodeKind {
    return kindStartingWith(String.fromCharCode(this.#bytes[this.start(value) - this.entries.start(0)] as number));
  }

  text(value: number): Uint8Array {
    const from = this.entries.start(value) - this.entries.start(0);
    return this.#bytes.subarray(from + this.entries.word(value, NAME_BYTES), from + this.entries.size(value));
  }

  /** Its name, or else its index. */
  step(value: number): string | number {
    const length = this.entries.word(value, NAME_BYTES);
    if (length === 0) return this.entries.index(value);
    const from = this.entries.start(value) - this.entries.start(0);
    const text = decodeText(this.#bytes.subarray(from, from + length));
    return unescapeString(text.slice(0, text.lastIndexOf('"') + 1));
  }

  /** Those that count: none that is ignored or overridden. */
  children(container: number): number[] {
    const children: number[] = [];
    const end = this.#after(container);
    for (let child = container + 1; child < end; child = this.#after(child)) {
      if (this.entries.size(child) > 0) children.push(child);
    }
    return children;
  }

  #after(value: number): number {
    return value + this.entries.word(value, EXTENT) / ENTRY_WORDS;
  }
}
