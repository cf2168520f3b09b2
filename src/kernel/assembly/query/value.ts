// A value is the place of its JSON text: the start in the low half of a u64, and the end in the high half.
// A number that has been computed is a mark followed by its f64, so that it is only written as text when needed.
import { KIND_ARRAY, KIND_FALSE, KIND_NULL, KIND_NUMBER, KIND_OBJECT, KIND_STRING, KIND_TRUE } from './codes';

export type Value = u64;

/** No value, as from a `select` that fails. */
export const EMPTY: Value = 0;
/** An error, or something that the kernel does not do. The evaluator gets the record. */
export const HARD: Value = 1;

export const COMPUTED_MARK = 0x23;

// nullfalsetrue
const WORDS = memory.data<u8>([110, 117, 108, 108, 102, 97, 108, 115, 101, 116, 114, 117, 101]);
/** The null of a missing field, which its address tells from one in the document. */
export const NULL: Value = u64(WORDS) | (u64(WORDS + 4) << 32);
export const FALSE: Value = u64(WORDS + 4) | (u64(WORDS + 9) << 32);
export const TRUE: Value = u64(WORDS + 9) | (u64(WORDS + 13) << 32);

const KINDS = memory.data(256);
memory.fill(KINDS, u8(KIND_NUMBER), 256);
store<u8>(KINDS + 'n'.charCodeAt(0), KIND_NULL);
store<u8>(KINDS + 'f'.charCodeAt(0), KIND_FALSE);
store<u8>(KINDS + 't'.charCodeAt(0), KIND_TRUE);
store<u8>(KINDS + '"'.charCodeAt(0), KIND_STRING);
store<u8>(KINDS + '['.charCodeAt(0), KIND_ARRAY);
store<u8>(KINDS + '{'.charCodeAt(0), KIND_OBJECT);

// @inline
export function span(start: usize, end: usize): Value {
  return u64(start) | (u64(end) << 32);
}

// @inline
export function startOf(value: Value): usize {
  return usize(value);
}

// @inline
export function endOf(value: Value): usize {
  return usize(value >> 32);
}

// @inline
export function sizeOf(value: Value): usize {
  return endOf(value) - startOf(value);
}

// @inline
export function isValue(value: Value): bool {
  return value > HARD;
}

// @inline
export function kindAt(start: usize): i32 {
  return load<u8>(KINDS + load<u8>(start));
}

// @inline
export function kindOf(value: Value): i32 {
  return kindAt(startOf(value));
}

// @inline
export function isComputed(value: Value): bool {
  return load<u8>(startOf(value)) === COMPUTED_MARK;
}

// @inline
export function isTruthy(value: Value): bool {
  return kindOf(value) > KIND_FALSE;
}

// @inline
export function truth(condition: bool): Value {
  return select<Value>(TRUE, FALSE, condition);
}
