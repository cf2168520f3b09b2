import { ESCAPED_KEYS } from '../../../../kernel/assembly/query/codes.ts';
import { OPEN_BRACE, OPEN_BRACKET, QUOTE } from '../../../../kernel/assembly/scan/bytes.ts';
import { Dictionary } from '../values/dictionary.ts';
import { Keys } from '../values/keys.ts';
import { List } from '../values/list.ts';
import { ABSENT, type Reader, UNKNOWN } from '../values/reader.ts';
import type { Value } from '../values/value.ts';
import { readNumber, readString } from './scalars.ts';
import { Tape } from './tape.ts';

const [LETTER_F, LETTER_N, LETTER_T] = [0x66, 0x6e, 0x74];
/** A container with more integers of tape than this is made once, so that what it has read is not read again. */
const LARGE_CONTAINER = 512;
const MOST_SHAPE_KEYS = 1024;

/** The keys of objects that were lately read, by a hash of their lengths. Most records have one of a few shapes. */
const shapes = new Array<Keys | undefined>(256).fill(undefined);

const encoder = new TextEncoder();

/** Valid JSON, whose values are read only as far as they are asked for. */
export class JsonText extends Tape implements Reader<Value> {
  readonly #large = new Map<number, Value>();

  /** The next value or key; undefined at the end. */
  next(): Value | undefined {
    const token = this.scan();
    return token < 0 ? undefined : this.valueAt(token);
  }

  /** Takes back the tape. No value that has been read may be used again. */
  forget(): void {
    this.rewind();
    if (this.#large.size > 0) this.#large.clear();
  }

  valueAt(token: number): Value {
    const { bytes, tokens } = this;
    const start = tokens[token] as number;
    const end = tokens[token + 1] as number;
    switch (bytes[start]) {
      case QUOTE:
        return readString(bytes, start + 1, end - 1);
      case OPEN_BRACE:
      case OPEN_BRACKET:
        return -end - token > LARGE_CONTAINER ? this.#largeAt(token) : this.#containerAt(token);
      case LETTER_N:
        return null;
      case LETTER_T:
        return true;
      case LETTER_F:
        return false;
      default:
        return readNumber(bytes, start, end);
    }
  }

  itemsAt(array: number): Value[] {
    const items: Value[] = [];
    const closing = this.closingOf(array);
    for (let token = array + 2; token < closing; token = this.after(token)) items.push(this.valueAt(token));
    return items;
  }

  find(object: number, key: string): number {
    const closing = this.closingOf(object);
    if (closing - object > LARGE_CONTAINER || this.flagsOf(object) & ESCAPED_KEYS) return UNKNOWN;
    let found = ABSENT;
    for (let token = object + 2; token < closing; token = this.after(token + 2)) {
      if (!this.#spells(token, key)) continue;
      if (found !== ABSENT) return UNKNOWN;
      found = token + 2;
    }
    if (found === ABSENT) for (let at = 0; at < key.length; at++) if (key.charCodeAt(at) > 0x7f) return UNKNOWN;
    return found;
  }

  membersAt(object: number): { keys: Keys; tokens: number[]; hasRepeats?: boolean } {
    const closing = this.closingOf(object);
    const tokens: number[] = [];
    let hash = 0;
    for (let token = object + 2; token < closing; token = this.after(token + 2)) {
      const start = this.startOf(token);
      hash = (hash * 31 + this.endOf(token) - start + 7 * (this.bytes[start + 1] as number)) | 0;
      tokens.push(token + 2);
    }
    hash &= shapes.length - 1;
    const known = this.flagsOf(object) & ESCAPED_KEYS ? undefined : shapes[hash];
    if (known && this.#hasShape(tokens, known.names)) return { keys: known, tokens };

    const keys = new Keys([]);
    const distinct: number[] = [];
    for (const token of tokens) {
      const name = this.valueAt(token - 2) as string;
      const at = keys.find(name);
      if (at < 0) keys.add(name);
      distinct[at < 0 ? distinct.length : at] = token;
    }
    if (distinct.length <= MOST_SHAPE_KEYS) shapes[hash] = keys;
    return { keys, tokens: distinct, hasRepeats: distinct.length < tokens.length };
  }

  #hasShape(tokens: readonly number[], names: readonly string[]): boolean {
    if (tokens.length !== names.length) return false;
    for (let at = 0; at < names.length; at++)
      if (!this.#spells((tokens[at] as number) - 2, names[at] as string)) return false;
    return true;
  }

  /** False too for any key that is not ASCII. */
  #spells(token: number, key: string): boolean {
    const { bytes, tokens } = this;
    const start = (tokens[token] as number) + 1;
    if ((tokens[token + 1] as number) - start - 1 !== key.length) return false;
    for (let at = 0; at < key.length; at++) {
      const unit = key.charCodeAt(at);
      if (bytes[start + at] !== unit || unit > 0x7f) return false;
    }
    return true;
  }

  #containerAt(token: number): Value {
    return this.bytes[this.startOf(token)] === OPEN_BRACE ? Dictionary.unread(this, token) : List.unread(this, token);
  }

  #largeAt(token: number): Value {
    const container = this.#large.get(token) ?? this.#containerAt(token);
    this.#large.set(token, container);
    return container;
  }
}

/** The one value of a valid text. */
export function readJson(json: string | Uint8Array): Value {
  return new JsonText(typeof json === 'string' ? encoder.encode(json) : json).next() ?? null;
}
