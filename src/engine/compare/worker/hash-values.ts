import {
  EDGE_WORDS,
  IS_IGNORED,
  IS_VISITED,
  KEY_PART_SHIFT,
  RULE_WORDS,
} from '../../../kernel/assembly/fingerprint/codes.ts';
import { CLOSE_BRACKET } from '../../../kernel/assembly/scan/bytes.ts';
import { PADDING } from '../../../kernel/assembly/scan/codes.ts';
import { fingerprinter } from '../../../kernel/fingerprinter.ts';
import { reserve } from '../../../kernel/instantiate.ts';
import type { Span } from '../../source/source.ts';
import { Entries } from '../shared/entries.ts';
import type { Hashing } from '../shared/frame.ts';
import type { Rule } from '../shared/rules.ts';

/** A stretch's share of its container's hash and sketch. */
export type Totals = BigUint64Array<ArrayBuffer>;

interface Stretch {
  /** Of its first byte, in the source. */
  readonly offset: number;
  readonly isObject: boolean;
  readonly firstIndex: number;
  /** Gives an entry for every value inside too. */
  readonly isDeep?: boolean;
  readonly sampleEvery?: number;
  /** Set if the text ends in an empty container that stands for a large one. */
  readonly standsFor?: Totals;
}

const encoder = new TextEncoder();
const alignUp = (address: number) => Math.ceil(address / 16) * 16;

/** The kernel, set up for one task. Its memory has the rules, then the text, then the entries. */
export class Hasher {
  readonly #kernel = fingerprinter();
  readonly #keyParts: number;
  readonly #rule: number;
  #free = alignUp(this.#kernel.FREE_MEMORY.value);
  #length = 0;

  constructor({ seed, rule, keyParts }: Hashing) {
    this.#kernel.setSeed(...seed);
    this.#keyParts = keyParts;
    this.#rule = this.#writeRule(rule);
  }

  /** Room for a text, to fill before `describe`. */
  text(length: number): Uint8Array<ArrayBuffer> {
    this.#length = length;
    reserve(this.#kernel.memory, this.#free + length + PADDING);
    const room = new Uint8Array(this.#kernel.memory.buffer, this.#free, length + 1);
    room[length] = CLOSE_BRACKET;
    return room.subarray(0, length);
  }

  /** The entries hold until the next call of either method. */
  describe({ offset, isObject, firstIndex, isDeep = false, sampleEvery = 1, standsFor }: Stretch): Entries {
    const kernel = this.#kernel;
    const end = this.#free + this.#length;
    const output = alignUp(end + PADDING);
    if (standsFor) this.totals.set(standsFor);
    kernel.configure(isDeep, this.#keyParts, sampleEvery, standsFor ? end - 1 : 0);
    const outputEnd = kernel.describe(this.#free, offset, isObject, this.#rule, firstIndex, output);
    return new Entries(new Uint32Array(kernel.memory.buffer, output, (outputEnd - output) / 4));
  }

  get totals(): Totals {
    return new BigUint64Array(this.#kernel.memory.buffer, this.#kernel.TOTALS.value, 3);
  }

  /** Where in the text each part of the last record's key lies. A part that it lacks is empty. */
  get keySpans(): Span[] {
    const words = new Uint32Array(this.#kernel.memory.buffer, this.#kernel.KEY_PARTS.value, 4 * this.#keyParts);
    const spans: Span[] = [];
    for (let at = 0; at < words.length; at += 4) spans.push({ start: words[at + 2] ?? 0, end: words[at + 3] ?? 0 });
    return spans;
  }

  #hashOf(step: string | number): bigint {
    if (typeof step === 'number') return BigInt(step);
    const name = encoder.encode(step);
    this.text(name.length).set(name);
    return this.#kernel.hashName(this.#free, this.#free + name.length);
  }

  #writeRule(rule: Rule | undefined): number {
    if (!rule) return 0;
    const any = this.#writeRule(rule.any);
    const edges = [...rule.children].map(([step, child]) => [this.#hashOf(step), this.#writeRule(child)] as const);
    const address = this.#free;
    this.#free += 4 * (RULE_WORDS + EDGE_WORDS * edges.length);
    reserve(this.#kernel.memory, this.#free);
    const view = new DataView(this.#kernel.memory.buffer, address);
    const flags = (rule.isIgnored ? IS_IGNORED : 0) | (rule.leadsToRecords ? IS_VISITED : 0);
    view.setUint32(0, flags | ((rule.keyPart ?? 0) << KEY_PART_SHIFT), true);
    view.setUint32(4, any, true);
    view.setUint32(8, edges.length, true);
    for (const [position, [step, child]] of edges.entries()) {
      const at = 4 * (RULE_WORDS + EDGE_WORDS * position);
      view.setBigInt64(at, step, true);
      view.setUint32(at + 8, child, true);
    }
    return address;
  }
}
