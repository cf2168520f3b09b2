const encoder = new TextEncoder();

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + (bytes[at] as number)) | 0;
  return Math.imul(hash, 0x9e3779b1) >>> 8;
}

/** Finds a name among a few by its bytes, so that no string is made for it. */
export class NameTable {
  readonly #positions: Map<string, number>;
  readonly #spellings: Uint8Array[];
  readonly #slots: Int32Array;

  constructor(names: readonly string[]) {
    this.#positions = new Map(names.map((name, position) => [name, position]));
    this.#spellings = names.map((name) => encoder.encode(name));
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * names.length + 1))).fill(-1);
    for (const [position, bytes] of this.#spellings.entries()) {
      // Half of a surrogate pair can be written only as an escape.
      if (/\p{Cs}/u.test(names[position] ?? '')) continue;
      let slot = hashOf(bytes, 0, bytes.length);
      while (slots[slot & (slots.length - 1)] !== -1) slot++;
      slots[slot & (slots.length - 1)] = position;
    }
    this.#slots = slots;
  }

  /** The name's position, or -1. */
  find(name: string): number {
    return this.#positions.get(name) ?? -1;
  }

  /** The same, for bytes that have no escape. */
  findBytes(bytes: Uint8Array, start: number, end: number): number {
    const slots = this.#slots;
    for (let slot = hashOf(bytes, start, end); ; slot++) {
      const position = slots[slot & (slots.length - 1)] as number;
      if (position < 0) return -1;
      const spelling = this.#spellings[position] as Uint8Array;
      if (spelling.length !== end - start) continue;
      let at = 0;
      while (at < spelling.length && spelling[at] === bytes[start + at]) at++;
      if (at === spelling.length) return position;
    }
  }
}
