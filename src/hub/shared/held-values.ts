import type { Held } from './protocol.ts';

function isNewer(held: Held, other: Held | undefined): boolean {
  return !other || held.at > other.at || (held.at === other.at && held.by > other.by);
}

/** Every client and hub has a copy, so a value lasts as long as any one of them does. */
export class HeldValues {
  readonly #values = new Map<string, Held>();

  get(key: string): Held | undefined {
    return this.#values.get(key);
  }

  all(): Held[] {
    return [...this.#values.values()];
  }

  /** Takes in the values that are newer than its own, and returns them. */
  merge(values: Held[]): Held[] {
    const news = values.filter((held) => isNewer(held, this.#values.get(held.key)));
    for (const held of news) this.#values.set(held.key, held);
    return news;
  }
}
