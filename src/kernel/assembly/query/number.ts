import { CASE_BIT, DOT, MINUS, PLUS, ZERO } from '../scan/bytes';
import { arena } from './buffers';
import { formatNumber, parseNumber } from './host';
import { COMPUTED_MARK, endOf, isComputed, sizeOf, span, startOf, Value } from './value';

export const LETTER_E = 0x65;
export const CAPITAL_E = 0x45;
export const LETTER_N = 0x4e;
export const LETTER_I = 0x49;
export const MARK_BYTES: usize = 6;

/** Two decimals of up to this many digits are equal just if their doubles are. */
const EXACT_DIGITS = 15;
const FOUR_ZEROS = 0x30303030;
const MOST_DIGITS_IN_U64 = 19;
const LARGEST_EXACT_POWER = 22;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

/** Whether the last `estimate` was the very double that the number stands for. */
export let isExact = false;

// @inline
export function isDigitAt(at: usize): bool {
  return u32(load<u8>(at)) - ZERO < 10;
}

/** Reads from just after the `e`. Past nine digits, where jq's own numbers overflow, it stays at a billion. */
export function readExponent(at: usize, end: usize): i32 {
  const sign = load<u8>(at);
  if (sign === MINUS || sign === PLUS) at++;
  let exponent: i64 = 0;
  for (; at < end; at++) exponent = min<i64>(exponent * 10 + (load<u8>(at) - ZERO), 1_000_000_000);
  return i32(sign === MINUS ? -exponent : exponent);
}

/** A number's double, to within a few units in the last place. Rare spellings are left to the host. */
export function estimate(number: Value): f64 {
  let at = startOf(number);
  const end = endOf(number);
  isExact = true;
  if (isComputed(number)) return load<f64>(at, 1);

  const isNegative = load<u8>(at) === MINUS;
  at += usize(isNegative);
  const first = at;
  let digits: u64 = 0;
  for (; at < end && isDigitAt(at); at++) digits = digits * 10 + (load<u8>(at) - ZERO);
  let count = i32(at - first);
  let exponent = 0;
  if (at < end && load<u8>(at) === DOT) {
    for (at++; at < end && isDigitAt(at); at++, exponent--) digits = digits * 10 + (load<u8>(at) - ZERO);
    count -= exponent;
  }
  if (at < end) {
    if ((load<u8>(at) | CASE_BIT) !== LETTER_E) {
      return load<u8>(at) === LETTER_N ? f64.NaN : isNegative ? -f64.POSITIVE_INFINITY : f64.POSITIVE_INFINITY;
    }
    exponent += readExponent(at + 1, end);
  }
  if (count > MOST_DIGITS_IN_U64 || abs(exponent) > LARGEST_EXACT_POWER) {
    isExact = false;
    return parseNumber(startOf(number), end);
  }
  isExact = count <= EXACT_DIGITS;
  let result = i64(digits) < 0 ? f64(digits) : f64(i64(digits));
  if (exponent < 0) result /= load<f64>(POWERS_OF_TEN - 8 * exponent);
  else if (exponent > 0) result *= load<f64>(POWERS_OF_TEN + 8 * exponent);
  return isNegative ? -result : result;
}

export function doubleOf(number: Value): f64 {
  const result = estimate(number);
  return isExact ? result : parseNumber(startOf(number), endOf(number));
}

/** jq respells a literal that has an exponent, or six zeros after its point. */
export function keepsSpelling(number: Value): bool {
  for (let at = startOf(number); at < endOf(number); at++) {
    if (!isDigitAt(at) && load<u8>(at) !== DOT && load<u8>(at) !== MINUS) return false;
  }
  return sizeOf(number) < 9 || abs(estimate(number)) > 1e-6;
}

export function computed(number: f64): Value {
  const at = arena.extend(9);
  store<u8>(at, COMPUTED_MARK);
  store<f64>(at, number, 1);
  return span(at, at + 9);
}

/** Whether a computed number's mark starts here, as in `0.5E+0000`. See `markComputed` in the engine. */
// @inline
export function isMarkAt(at: usize): bool {
  return load<u8>(at) === CAPITAL_E && !isDigitAt(at + 1) && load<u32>(at, 2) === FOUR_ZEROS;
}

/** Whether jq has the number as a double, and not as a literal. */
export function isDouble(number: Value): bool {
  if (isComputed(number)) return true;
  for (let at = startOf(number); at < endOf(number); at++) if (isMarkAt(at)) return true;
  return false;
}

/** The same value as text, which it already is unless it is a computed number. That is marked where it matters. */
// @inline
export function spelled(value: Value): Value {
  return isComputed(value) ? spell(load<f64>(startOf(value), 1), true) : value;
}

/** The same, as it leaves the query. */
// @inline
export function spelledPlainly(value: Value): Value {
  return isComputed(value) ? spell(load<f64>(startOf(value), 1), false) : value;
}

function spell(number: f64, isMarked: bool): Value {
  const start = arena.extend(32);
  if (number !== trunc(number) || abs(number) >= 1e15 || (isMarked && number === 0)) {
    return span(start, start + formatNumber(number, start, isMarked));
  }
  const end = start + 32;
  let at = end;
  let rest = u64(abs(number));
  do {
    store<u8>(--at, ZERO + u32(rest % 10));
    rest /= 10;
  } while (rest);
  if (reinterpret<i64>(number) < 0) store<u8>(--at, MINUS);
  return span(at, end);
}
