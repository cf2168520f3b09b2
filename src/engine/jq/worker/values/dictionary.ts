import { FEW_KEYS, Keys } from './keys.ts';
import { ABSENT, type Reader, UNKNOWN } from './reader.ts';
import { assertBearable, CONTAINER_WEIGHT, totalWeight, weightOf } from './weight.ts';

/** A member's value, or undefined while it is only a token. */
type Slots<Value> = (Value | undefined)[];

export interface Members<Value> {
  readonly keys: Keys;
  readonly values: Slots<Value>;
  /** Where the reader has the values that are undefined. */
  readonly tokens: readonly number[];
}

/** A change to an object that is otherwise as it stands in its text. */
export interface Patch<Value> {
  readonly key: string;
  /** The value that it replaces, or `ABSENT`. */
  readonly token: number;
  /** Undefined if the member is deleted. */
  readonly value: Value | undefined;
}

/** How to get an object back from the one that it became. */
interface Undo<Value> {
  readonly newer: Dictionary<Value>;
  readonly size: number;
  readonly at: number;
  readonly value: Value | undefined;
}

const MOST_PATCHES = 8;
const NO_TOKENS: readonly number[] = [];
/** A key has a place in a table too. */
const KEY_WEIGHT = 40;

/** An object. Members that it has not changed stay unread in their text. Large ones change in place, as a `List` does. */
export class Dictionary<Value> {
  readonly weight: number;
  readonly reader: Reader<Value> | undefined;
  /** Its place while it is as it stands in the reader's text, but for the patches; otherwise -1. */
  readonly token: number;
  /** In the order of the text, and then of their adding. */
  readonly patches: readonly Patch<Value>[] | undefined;
  /** Whether its text has a key twice. Known once its members have been listed. */
  hasRepeats = false;
  #members: Members<Value> | undefined;
  #undo: Undo<Value> | undefined;
  #handovers = 0;

  constructor(
    members: Members<Value> | undefined,
    weight: number,
    reader?: Reader<Value>,
    token = -1,
    patches?: readonly Patch<Value>[],
  ) {
    this.#members = members;
    this.weight = weight;
    this.reader = reader;
    this.token = token;
    this.patches = patches;
  }

  /** The keys must be distinct. */
  static of<Value>(keys: Keys, values: Value[]): Dictionary<Value> {
    return new Dictionary({ keys, values, tokens: NO_TOKENS }, assertBearable(totalWeight(values)));
  }

  static unread<Value>(reader: Reader<Value>, token: number): Dictionary<Value> {
    return new Dictionary(undefined, CONTAINER_WEIGHT, reader, token);
  }

  /** They hold only until the program next runs. Across that, use `keyAt` and `valueAt`. */
  get members(): Members<Value> {
    return this.#members ?? this.#load();
  }

  get size(): number {
    return this.members.values.length;
  }

  keyAt(position: number): string {
    return this.members.keys.names[position] as string;
  }

  valueAt(position: number): Value {
    const { values, tokens } = this.members;
    const value = values[position];
    return value === undefined ? (this.reader?.valueAt(tokens[position] as number) as Value) : value;
  }

  get(key: string): Value | undefined {
    if (!this.#members && this.reader && this.token >= 0) {
      if (this.patches) for (const patch of this.patches) if (patch.key === key) return patch.value;
      const token = this.reader.find(this.token, key);
      if (token !== UNKNOWN) return token === ABSENT ? undefined : this.reader.valueAt(token);
    }
    const position = this.members.keys.find(key);
    return position < 0 ? undefined : this.valueAt(position);
  }

  with(key: string, value: Value): Dictionary<Value> {
    return this.#patched(key, value) ?? this.#changed(key, value);
  }

  without(key: string): Dictionary<Value> {
    return this.#patched(key, undefined) ?? this.filter((other) => other !== key);
  }

  /** Undefined if the members must be listed after all. */
  #patched(key: string, value: Value | undefined): Dictionary<Value> | undefined {
    const { reader, patches = [] } = this;
    if (!reader || this.token < 0 || patches.length >= MOST_PATCHES) return undefined;
    for (const patch of patches) if (patch.key === key) return undefined;
    const token = reader.find(this.token, key);
    if (token === UNKNOWN) return undefined;
    if (token === ABSENT && value === undefined) return this;
    const all = [...patches, { key, token, value }];
    if (patches.length > 0) all.sort((a, b) => (a.token >>> 0) - (b.token >>> 0));
    return new Dictionary(undefined, assertBearable(this.weight + weightOf(value)), reader, this.token, all);
  }

  #changed(key: string, value: Value): Dictionary<Value> {
    const { keys, values, tokens } = this.members;
    const size = values.length;
    const found = keys.find(key);
    const at = found < 0 ? size : found;
    const gain = weightOf(value) + (found < 0 ? KEY_WEIGHT + weightOf(key) : -weightOf(values[at]));
    const isHandedOver = this.#handovers > 0;
    const keepsKeys = isHandedOver || (found >= 0 && size <= FEW_KEYS);
    const members = isHandedOver
      ? this.members
      : { keys: keepsKeys ? keys : new Keys(keys.names.slice()), values: values.slice(), tokens };
    const newer = new Dictionary(members, assertBearable(this.weight + gain), this.reader);
    if (isHandedOver) {
      newer.#handovers = this.#handovers - 1;
      this.#undo = { newer, size, at, value: values[at] };
      this.#members = undefined;
    } else if (size > FEW_KEYS) {
      newer.#handovers = 2 * size;
    }
    if (found < 0) members.keys.add(key);
    members.values[at] = value;
    return newer;
  }

  /** The same keys, with other values. */
  withValues(values: Value[]): Dictionary<Value> {
    const { keys } = this.members;
    return Dictionary.of(this.#handovers > 0 ? new Keys(keys.names.slice()) : keys, values);
  }

  filter(keeps: (key: string, position: number) => boolean): Dictionary<Value> {
    const { keys, values, tokens } = this.members;
    const kept = { keys: new Keys([]), values: [] as Slots<Value>, tokens: [] as number[] };
    for (let at = 0; at < values.length; at++) {
      if (!keeps(keys.names[at] as string, at)) continue;
      kept.keys.add(keys.names[at] as string);
      kept.values.push(values[at]);
      kept.tokens.push(tokens[at] ?? -1);
    }
    return kept.values.length === values.length ? this : new Dictionary(kept, totalWeight(kept.values), this.reader);
  }

  #load(): Members<Value> {
    this.#members = this.#undo ? this.#undone() : this.#read();
    this.#undo = undefined;
    this.#handovers = 0;
    return this.#members;
  }

  #read(): Members<Value> {
    const { keys, tokens, hasRepeats = false } = (this.reader as Reader<Value>).membersAt(this.token);
    this.hasRepeats = hasRepeats;
    const values: Slots<Value> = [];
    for (let at = 0; at < tokens.length; at++) values.push(undefined);
    let plain = new Dictionary({ keys, values, tokens }, this.weight, this.reader);
    for (const { key, value } of this.patches ?? [])
      plain = value === undefined ? plain.without(key) : plain.with(key, value);
    return plain.members;
  }

  #undone(): Members<Value> {
    const undos: Undo<Value>[] = [];
    for (let undo = this.#undo; undo; undo = undo.newer.#undo) undos.push(undo);
    const { keys, values: newest, tokens } = (undos.at(-1) as Undo<Value>).newer.members;
    const values = newest.slice();
    for (const { size, at, value } of undos.reverse()) {
      values[at] = value;
      values.length = size;
    }
    return { keys: new Keys(keys.names.slice(0, values.length)), values, tokens };
  }
}

/** Makes an object a member at a time. A repeated key keeps its first place, and takes the last value. */
export class DictionaryBuilder<Value> {
  readonly #keys = new Keys([]);
  readonly #values: Value[] = [];

  set(key: string, value: Value): void {
    const at = this.#keys.find(key);
    if (at < 0) this.#keys.add(key);
    this.#values[at < 0 ? this.#values.length : at] = value;
  }

  finish(): Dictionary<Value> {
    return Dictionary.of(this.#keys, this.#values);
  }
}
