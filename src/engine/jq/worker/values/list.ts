import type { Reader } from './reader.ts';
import { assertBearable, CONTAINER_WEIGHT, totalWeight, weightOf } from './weight.ts';

/** Shorter arrays are simply copied when they change. */
const FEW_ITEMS = 32;

/** How to get an array back from the one that it became. */
interface Undo<Item> {
  readonly newer: List<Item>;
  readonly length: number;
  /** The position that was overwritten, or -1, and what was there. */
  readonly at: number;
  readonly item: Item | undefined;
}

/**
 * An array. It never changes, to those who hold it. But a program that changes a long one step by step would copy it at
 * every step, so the new array takes over the old one's items, and the old one keeps only how to undo that.
 */
export class List<Item> {
  readonly weight: number;
  /** Set while the array is just as it stands in some JSON text. */
  readonly reader: Reader<Item> | undefined;
  readonly token: number;
  #items: Item[] | undefined;
  #undo: Undo<Item> | undefined;
  /** How many more times the items may be taken over. This bounds what an old array keeps alive. */
  #handovers = 0;

  constructor(items: Item[] | undefined, weight: number, reader?: Reader<Item>, token = 0) {
    this.#items = items;
    this.weight = weight;
    this.reader = reader;
    this.token = token;
  }

  /** The items must not be used again by the caller. */
  static of<Item>(items: Item[]): List<Item> {
    return new List(items, assertBearable(totalWeight(items)));
  }

  static unread<Item>(reader: Reader<Item>, token: number): List<Item> {
    return new List(undefined, CONTAINER_WEIGHT, reader, token);
  }

  /** They hold only until the program next runs. Across that, use `at`. */
  get items(): readonly Item[] {
    return this.#items ?? this.#load();
  }

  get length(): number {
    return this.items.length;
  }

  at(position: number): Item {
    return this.items[position] as Item;
  }

  /** The position must be one that it has. */
  with(position: number, item: Item): List<Item> {
    const old = this.at(position);
    const newer = this.#successor(weightOf(item) - (this.reader ? 0 : weightOf(old)), position, old);
    (newer.#items as Item[])[position] = item;
    return newer;
  }

  concat(other: List<Item>): List<Item> {
    const added = other.items;
    const count = added.length;
    const newer = this.#successor(totalWeight(added) - CONTAINER_WEIGHT, -1);
    for (let at = 0; at < count; at++) (newer.#items as Item[]).push(added[at] as Item);
    return newer;
  }

  #successor(gain: number, at: number, item?: Item): List<Item> {
    const items = this.items as Item[];
    const newer = new List(this.#handovers > 0 ? items : items.slice(), assertBearable(this.weight + gain));
    if (this.#handovers > 0) {
      newer.#handovers = this.#handovers - 1;
      this.#undo = { newer, length: items.length, at, item };
      this.#items = undefined;
    } else if (items.length > FEW_ITEMS) {
      newer.#handovers = items.length >> 2;
    }
    return newer;
  }

  #load(): Item[] {
    const undos: Undo<Item>[] = [];
    for (let undo = this.#undo; undo; undo = undo.newer.#undo) undos.push(undo);
    const items = this.reader?.itemsAt(this.token) ?? undos.at(-1)?.newer.items.slice() ?? [];
    for (const { length, at, item } of undos.reverse()) {
      items.length = length;
      if (at >= 0) items[at] = item as Item;
    }
    this.#items = items;
    this.#undo = undefined;
    this.#handovers = 0;
    return items;
  }
}
