// Writes any value as bytes that sort, byte by byte, in jq's order, and that are the same for equal values.
// Sorting, grouping and the comparison of containers and long numbers all come down to comparing such keys.
//   1.50e1    POSITIVE, exponent 2, "15", END
//   "a"       STRING, "a", END
//   {"a":[]}  OBJECT, the keys in order (STRING, "a", END), END, their values (ARRAY, END)
import { CASE_BIT, DOT, MINUS, ZERO } from '../scan/bytes';
import { Buffer } from './buffer';
import { stack } from './buffers';
import { MEMBER_BYTES, pushed, pushItems, pushSortedMembers, VALUE_BYTES } from './children';
import { KIND_ARRAY, KIND_NUMBER, KIND_OBJECT, KIND_STRING } from './codes';
import { isDigitAt, isMarkAt, LETTER_E, LETTER_I, LETTER_N, readExponent, spelledPlainly } from './number';
import { hasEscapes, textOf } from './text';
import { endOf, kindOf, sizeOf, startOf, Value } from './value';

export const END: u8 = 0;
// null, false and true are 1 to 3.
const NOT_A_NUMBER: u8 = 4;
const NEGATIVE: u8 = 5;
const NOUGHT: u8 = 6;
const POSITIVE: u8 = 7;
const STRING: u8 = 8;
const ARRAY: u8 = 9;
const OBJECT: u8 = 10;

/** An exponent within this range takes one byte. Others take a byte that sorts first or last, and four more. */
const SHORT_EXPONENT = 126;

let nextSerial: u64 = 0;
/** Set by NaN, and by a computed number, which may equal a literal that has other digits. */
export let isDoubtful = false;

/** Serial numbers rise through a job: the task's number is their high half. */
export function startSerials(task: u32): void {
  nextSerial = u64(task) << 32;
}

export function forgetDoubt(): void {
  isDoubtful = false;
}

// @inline
export function writeSerial(out: Buffer, latestFirst: bool): void {
  const serial = bswap<u64>(nextSerial++);
  out.push<u64>(latestFirst ? ~serial : serial);
}

/** Makes what was written from this offset on sort backwards. */
export function invertFrom(out: Buffer, offset: usize): void {
  for (let at = out.start + offset; at < out.end; at += 16) v128.store(at, v128.not(v128.load(at)));
}

function writeExponent(out: Buffer, exponent: i32): void {
  if (abs(exponent) <= SHORT_EXPONENT) {
    out.push<u8>(u8(exponent + 128));
  } else {
    out.push<u8>(exponent < 0 ? 0 : 255);
    out.push<u32>(bswap<u32>(u32(exponent)));
  }
}

function writeNumber(out: Buffer, number: Value): void {
  let at = startOf(number);
  const end = endOf(number);
  if (load<u8>(at) === LETTER_N) {
    // In jq, NaN is less than any number, itself included, and so equal to none.
    isDoubtful = true;
    out.push<u8>(NOT_A_NUMBER);
    writeSerial(out, true);
    return;
  }
  const isNegative = load<u8>(at) === MINUS;
  at += usize(isNegative);

  let point = at;
  while (point < end && isDigitAt(point)) point++;
  let last = point;
  while (last < end && (load<u8>(last) | CASE_BIT) !== LETTER_E) last++;
  if (last < end && isMarkAt(last)) isDoubtful = true;
  let exponent = last < end ? readExponent(last + 1, end) : 0;
  if (load<u8>(at) === LETTER_I) exponent = i32.MAX_VALUE;
  while (at < last && i32(load<u8>(at)) <= ZERO) at++;
  while (at < last && i32(load<u8>(last - 1)) <= ZERO) last--;
  if (at === last) {
    out.push<u8>(NOUGHT);
    return;
  }

  out.push<u8>(isNegative ? NEGATIVE : POSITIVE);
  const magnitude = out.length;
  writeExponent(out, exponent + i32(point - at) + i32(at > point));
  let to = out.reserve(last - at + 1);
  for (; at < last; at++) if (load<u8>(at) !== DOT) store<u8>(to++, load<u8>(at));
  store<u8>(to, END);
  out.end = to + 1;
  if (isNegative) invertFrom(out, magnitude);
}

/** The bytes 0 and 1 become 1 1 and 1 2, so that `END` sorts before any text. */
function writeText(out: Buffer, text: Value): void {
  let to = out.reserve(2 * sizeOf(text) + 2);
  store<u8>(to++, STRING);
  for (let at = startOf(text); at < endOf(text); at++) {
    const byte = load<u8>(at);
    if (byte <= 1) store<u8>(to++, 1);
    store<u8>(to++, byte + u8(byte <= 1));
  }
  store<u8>(to, END);
  out.end = to + 1;
}

function writeContainer(out: Buffer, container: Value): void {
  const base = stack.length;
  if (kindOf(container) === KIND_ARRAY) {
    out.push<u8>(ARRAY);
    pushItems(container);
    for (let at = base; at < stack.length; at += VALUE_BYTES) writeKey(out, pushed(at));
    out.push<u8>(END);
  } else {
    out.push<u8>(OBJECT);
    pushSortedMembers(container);
    for (let at = base; at < stack.length; at += MEMBER_BYTES) writeText(out, pushed(at));
    out.push<u8>(END);
    for (let at = base; at < stack.length; at += MEMBER_BYTES) writeKey(out, pushed(at + VALUE_BYTES));
  }
  stack.truncate(base);
}

export function writeKey(out: Buffer, value: Value): void {
  const kind = kindOf(value);
  if (kind === KIND_STRING && !hasEscapes(value)) {
    // Its quotes become the first and last bytes of the key.
    out.append(startOf(value), endOf(value));
    store<u8>(out.end - sizeOf(value), STRING);
    store<u8>(out.end - 1, END);
  } else if (kind === KIND_STRING) writeText(out, textOf(value));
  else if (kind === KIND_NUMBER) writeNumber(out, spelledPlainly(value));
  else if (kind === KIND_ARRAY || kind === KIND_OBJECT) writeContainer(out, value);
  else out.push<u8>(u8(kind + 1));
}
