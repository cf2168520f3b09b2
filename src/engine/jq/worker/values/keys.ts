/** Up to this many, going through the keys is quicker than a table. */
export const FEW_KEYS = 16;

/** An object's keys, in order. Objects of one shape share them. */
export class Keys {
  readonly names: string[];
  #positions: Map<string, number> | undefined;

  constructor(names: string[]) {
    this.names = names;
  }

  /** -1 if it is not there. */
  find(name: string): number {
    const { names } = this;
    if (names.length <= FEW_KEYS) {
      for (let at = 0; at < names.length; at++) if (names[at] === name) return at;
      return -1;
    }
    if (!this.#positions) {
      this.#positions = new Map();
      for (let at = 0; at < names.length; at++) this.#positions.set(names[at] as string, at);
    }
    return this.#positions.get(name) ?? -1;
  }

  /** Only for keys that are not shared. */
  add(name: string): void {
    this.#positions?.set(name, this.names.length);
    this.names.push(name);
  }
}
