// Hashes what a scalar means, whatever its spelling. Each call leaves its results in `hash` and `weak`.
import { findStringStop, skipValue } from '../query/skip';
import { BACKSLASH, CASE_BIT, DOT, MINUS, PLUS, QUOTE, ZERO } from '../scan/bytes';

export const ODD: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const MIX_A: u64 = (u64(0xbf58476d) << 32) | 0x1ce4e5b9;
const MIX_B: u64 = (u64(0x94d049bb) << 32) | 0x133111eb;
const LETTER_E = 0x65;
const LETTER_U = 0x75;
const DIGITS_IN_WORD: u32 = 18;
const STARTS_KEPT: u32 = 256;
const EXPONENT_DIGITS: usize = 16;

/** Chosen at random for each job, so that no file can be made to collide. */
export let seed: u64 = 0;
export let hash: u64 = 0;
/** Without the seed, for choices that must come out the same on every run. Its high bits are the good ones. */
export let weak: u64 = 0;

/** Where the hash of a short text starts, by its length and kind. */
const STARTS = memory.data(8 * STARTS_KEPT, 8);

// @inline
function startFor(length: u32): u64 {
  return mix(seed + u64(length + 1) * ODD);
}

export function setSeed(low: u32, high: u32): void {
  seed = (u64(high) << 32) | low;
  for (let length: u32 = 0; length < STARTS_KEPT; length++) store<u64>(STARTS + 8 * length, startFor(length));
}

/** Every bit of the input changes half of those of the output. */
// @inline
export function mix(bits: u64): u64 {
  bits = (bits ^ (bits >> 30)) * MIX_A;
  bits = (bits ^ (bits >> 27)) * MIX_B;
  return bits ^ (bits >> 31);
}

// @inline
export function setHashes(strong: u64, unseeded: u64): void {
  hash = strong;
  weak = unseeded;
}

// @inline
export function hashBytes(at: usize, end: usize, kind: u32): void {
  const length: u32 = 2 * u32(end - at) + kind;
  let strong = length < STARTS_KEPT ? load<u64>(STARTS + 8 * length) : startFor(length);
  let unseeded: u64 = 1;
  for (; at + 8 < end; at += 8) {
    strong = mix(strong ^ load<u64>(at));
    unseeded = (unseeded + load<u64>(at)) * ODD;
  }
  const last = at < end ? load<u64>(at) & (u64(-1) >> (64 - 8 * u64(end - at))) : 0;
  setHashes(mix(strong ^ last), (unseeded + last) * ODD);
}

function hexAt(at: usize): u32 {
  let unit: u32 = 0;
  for (const end = at + 4; at < end; at++) unit = 16 * unit + (load<u8>(at) & 15) + 9 * (load<u8>(at) >> 6);
  return unit;
}

/** As UTF-8. A lone surrogate takes three bytes, like its neighbours. */
function writeCharacter(to: usize, point: u32): usize {
  if (point < 0x80) {
    store<u8>(to, point);
    return to + 1;
  }
  const more: u32 = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  store<u8>(to, (0xff80 >> more) | (point >> (6 * more)));
  for (let left = more; left > 0; left--) store<u8>(++to, 0x80 | ((point >> (6 * (left - 1))) & 0x3f));
  return to + 1;
}

function escapedBy(letter: u32): u32 {
  if (letter === 0x6e) return 0x0a;
  if (letter === 0x74) return 0x09;
  if (letter === 0x72) return 0x0d;
  if (letter === 0x62) return 0x08;
  return letter === 0x66 ? 0x0c : letter;
}

/** Decodes in place, as no escape is shorter than its character. `at` is the first backslash. */
function hashEscaped(start: usize, at: usize): usize {
  let to = at;
  while (load<u8>(at) !== QUOTE) {
    if (load<u8>(at) !== BACKSLASH) {
      const stop = findStringStop(at);
      while (at < stop) store<u8>(to++, load<u8>(at++));
    } else if (load<u8>(at, 1) !== LETTER_U) {
      store<u8>(to++, escapedBy(load<u8>(at, 1)));
      at += 2;
    } else {
      let point = hexAt(at + 2);
      at += 6;
      const mayPair = point >> 10 === 0x36 && load<u8>(at) === BACKSLASH && load<u8>(at, 1) === LETTER_U;
      if (mayPair && hexAt(at + 2) >> 10 === 0x37) {
        point = 0x10000 + ((point & 0x3ff) << 10) + (hexAt(at + 2) & 0x3ff);
        at += 6;
      }
      to = writeCharacter(to, point);
    }
  }
  hashBytes(start, to, 0);
  return at + 1;
}

/** From the opening quote to just past the closing one. */
// @inline
export function hashString(at: usize): usize {
  const stop = findStringStop(at + 1);
  if (load<u8>(stop) === BACKSLASH) return hashEscaped(at + 1, stop);
  hashBytes(at + 1, stop, 0);
  return stop + 1;
}

// @inline
function digitAt(at: usize): u32 {
  return u32(load<u8>(at)) - ZERO;
}

/** `120.0`, `1.2e2` and `0.012E4` all have the digits 12 and the power 1. `earlier` has all but the last 18 digits. */
// @inline
function finishNumber(earlier: u64, digits: u64, power: i64, isNegative: bool): void {
  const scale = digits ? 2 * u64(power) + u64(isNegative) : 0;
  setHashes(mix(mix(earlier ^ digits) + scale), (digits * MIX_A + scale + 1) * ODD);
}

function hashAnyNumber(at: usize, isNegative: bool): usize {
  let strong = seed * ODD;
  let digits: u64 = 0;
  let count: u32 = 0;
  let heldZeros: i64 = 0;
  let power: i64 = 0;
  let inFraction: i64 = 0;
  let isZero = true;
  for (; ; at++) {
    const digit = digitAt(at);
    if (digit > 9) {
      if (load<u8>(at) !== DOT) break;
      inFraction = 1;
      continue;
    }
    power -= inFraction;
    if (digit === 0) {
      heldZeros += i64(!isZero);
      continue;
    }
    isZero = false;
    for (; heldZeros >= 0; heldZeros--) {
      if (count === DIGITS_IN_WORD) {
        strong = mix(strong ^ digits);
        digits = 0;
        count = 0;
      }
      digits *= 10;
      count++;
    }
    digits += digit;
    heldZeros = 0;
  }
  if ((load<u8>(at) | CASE_BIT) === LETTER_E) {
    const sign: i64 = load<u8>(++at) === MINUS ? -1 : 1;
    if (sign < 0 || load<u8>(at) === PLUS) at++;
    while (load<u8>(at) === ZERO) at++;
    let exponent: i64 = 0;
    for (const first = at; digitAt(at) <= 9; at++) {
      if (at - first < EXPONENT_DIGITS) exponent = 10 * exponent + digitAt(at);
      else if (!isZero) strong = mix(strong + digitAt(at) + ODD);
    }
    power += sign * exponent;
  }
  // After a full word of digits, the zeros at the start of the next one count.
  finishNumber(strong === seed * ODD ? strong : mix(strong + count), digits, power + heldZeros, isNegative);
  return at;
}

// @inline
function hashNumber(start: usize, isNegative: bool): usize {
  let digits: u64 = 0;
  let at = start;
  for (; digitAt(at) <= 9; at++) digits = 10 * digits + digitAt(at);
  let power: i64 = 0;
  if (load<u8>(at) === DOT) {
    for (at++; digitAt(at) <= 9; at++, power--) digits = 10 * digits + digitAt(at);
  }
  if (at - start > DIGITS_IN_WORD || (load<u8>(at) | CASE_BIT) === LETTER_E) return hashAnyNumber(start, isNegative);
  for (; digits % 10 === 0 && digits; power++) digits /= 10;
  finishNumber(seed * ODD, digits, power, isNegative);
  return at;
}

/** A number, or a word such as `true` or `NaN`. */
// @inline
export function hashAtom(at: usize): usize {
  const isNegative = load<u8>(at) === MINUS;
  if (digitAt(at + usize(isNegative)) <= 9) return hashNumber(at + usize(isNegative), isNegative);
  const end = skipValue(at);
  hashBytes(at, end, 1);
  return end;
}
