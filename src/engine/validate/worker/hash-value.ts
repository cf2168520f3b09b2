// Hashes of 96 bits that two values share if they mean the same. Among a billion that differ, the odds that any two
// share one are below 1 in 10 ** 11.
import { ARRAY, NUMBER, OBJECT, STRING } from '../shared/rule.ts';
import { canonicalNumber } from './exact-numbers.ts';
import type { Values } from './values.ts';

/** The three words of the hash that was made last. */
export const hash = new Int32Array(3);

const double = new Float64Array(1);
const doubleWords = new Int32Array(double.buffer);
/** Up to so many keys are told apart without a map. */
const FEW_KEYS = 64;
const sketches = new Int32Array(FEW_KEYS);

function start(kind: number, length: number): void {
  hash[0] = 0x243f6a88 ^ kind;
  hash[1] = 0x13198a2e;
  hash[2] = length;
}

/** Each step can be undone, so no state is lost. */
function add(word: number): void {
  let a = Math.imul((hash[0] as number) ^ word, 0x9e3779b1);
  a ^= a >>> 15;
  let b = Math.imul((hash[1] as number) + a, 0x85ebca77);
  b ^= b >>> 13;
  let c = Math.imul((hash[2] as number) + b, 0xc2b2ae3d);
  c ^= c >>> 16;
  hash[0] = a + c;
  hash[1] = b;
  hash[2] = c;
}

function hashText(kind: number, text: string): void {
  start(kind, text.length);
  for (let at = 0; at < text.length; at += 2) add(text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16));
  add(0);
}

/** The same as `hashText` gives for ASCII. */
function hashBytes(kind: number, bytes: Uint8Array, from: number, to: number): void {
  start(kind, to - from);
  let at = from;
  for (; at + 1 < to; at += 2) add((bytes[at] as number) | ((bytes[at + 1] as number) << 16));
  if (at < to) add(bytes[at] as number);
  add(0);
}

function hashNumber(values: Values, token: number): void {
  let number = values.shortNumberAt(token);
  if (Number.isNaN(number)) {
    const text = canonicalNumber(values.literalAt(token));
    number = Number(text);
    if (text !== String(number) || text === 'NaN') {
      hashText(NUMBER, text);
      return;
    }
  }
  double[0] = number + 0;
  start(NUMBER, -1);
  add(doubleWords[0] as number);
  add(doubleWords[1] as number);
  add(0);
}

/** The tokens of an object's values, if it is plain to see that no key repeats. */
function memberTokens(values: Values, object: number): number[] | undefined {
  const tokens: number[] = [];
  for (let key = object + 2, end = values.closingOf(object); key < end; key = values.after(key + 2)) {
    if (tokens.length === FEW_KEYS || !values.isPlain(key)) return undefined;
    const sketch = sketchOf(values, key);
    for (let at = 0; at < tokens.length; at++) if (sketches[at] === sketch) return undefined;
    sketches[tokens.push(key + 2) - 1] = sketch;
  }
  return tokens;
}

function sketchOf({ bytes, tokens }: Values, key: number): number {
  let sketch = 0;
  for (let at = tokens[key] as number; at < (tokens[key + 1] as number); at++) {
    sketch = (sketch * 31 + (bytes[at] as number)) & 0xffffff;
  }
  return sketch;
}

export function hashValue(values: Values, token: number): void {
  const kind = values.kindOf(token);
  if (kind === NUMBER) {
    hashNumber(values, token);
  } else if (kind === STRING) {
    if (values.isPlain(token)) hashBytes(kind, values.bytes, values.startOf(token) + 1, values.endOf(token) - 1);
    else hashText(kind, values.stringAt(token));
  } else if (kind === ARRAY || kind === OBJECT) {
    // The sum of each child's hash with that of its key or its position, so that the order of keys is no matter.
    const children =
      kind === ARRAY ? values.itemsAt(token) : (memberTokens(values, token) ?? [...values.membersAt(token).values()]);
    let a = 0;
    let b = 0;
    let c = 0;
    for (let at = 0; at < children.length; at++) {
      const child = children[at] as number;
      hashValue(values, child);
      const first = hash[0] as number;
      const second = hash[1] as number;
      const third = hash[2] as number;
      if (kind === OBJECT) hashValue(values, child - 2);
      else start(kind, at);
      addThree(first, second, third);
      a = (a + (hash[0] as number)) | 0;
      b = (b + (hash[1] as number)) | 0;
      c = (c + (hash[2] as number)) | 0;
    }
    start(kind, children.length);
    addThree(a, b, c);
  } else {
    hashBytes(kind, values.bytes, values.startOf(token), values.endOf(token));
  }
}

function addThree(first: number, second: number, third: number): void {
  add(first);
  add(second);
  add(third);
  add(0);
}
