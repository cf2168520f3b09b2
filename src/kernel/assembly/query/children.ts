// The children of arrays and objects, pushed on the stack as values.
import { stack } from './buffers';
import { isClosing, skipColon, skipComma, skipString, skipValue } from './skip';
import { compareBytes, sameBytes, textOf } from './text';
import { EMPTY, span, startOf, Value } from './value';

export const VALUE_BYTES: usize = 8;
export const MEMBER_BYTES: usize = 16;

/** The value at an offset in the stack. Its address cannot be kept, as the stack moves when it grows. */
// @inline
export function pushed(offset: usize): Value {
  return load<Value>(stack.start + offset);
}

export function pushItems(array: Value): void {
  for (let at = skipComma(startOf(array) + 1); !isClosing(at); ) {
    const end = skipValue(at);
    stack.push<Value>(span(at, end));
    at = skipComma(end);
  }
}

/** Pushes the text of each key, then its value. */
export function pushMembers(object: Value): void {
  for (let at = skipComma(startOf(object) + 1); !isClosing(at); ) {
    const keyEnd = skipString(at + 1);
    const start = skipColon(keyEnd);
    const end = skipValue(start);
    stack.push<Value>(textOf(span(at, keyEnd)));
    stack.push<Value>(span(start, end));
    at = skipComma(end);
  }
}

/** The value of the last member with this key, or `EMPTY`. */
export function memberOf(object: Value, keyText: Value): Value {
  const base = stack.length;
  pushMembers(object);
  let found = EMPTY;
  for (let at = base; at < stack.length; at += MEMBER_BYTES) {
    if (sameBytes(pushed(at), keyText)) found = pushed(at + VALUE_BYTES);
  }
  stack.truncate(base);
  return found;
}

// @inline
function sortsAfter(member: usize, keyText: Value, value: Value): bool {
  const order = compareBytes(load<Value>(member), keyText);
  return order ? order > 0 : startOf(load<Value>(member, 8)) > startOf(value);
}

/** Like `pushMembers`, but in the order of their keys, and with only the last of a repeated key. A Shell sort. */
export function pushSortedMembers(object: Value): void {
  const base = stack.length;
  pushMembers(object);
  const first = stack.start + base;
  const end = stack.end;
  for (let gap = (end - first) / MEMBER_BYTES; gap > 1; ) {
    gap = gap < 5 ? 1 : (gap / 11) * 5 + 1;
    const stride = gap * MEMBER_BYTES;
    for (let next = first + stride; next < end; next += MEMBER_BYTES) {
      const keyText = load<Value>(next);
      const value = load<Value>(next, 8);
      let hole = next;
      for (; hole >= first + stride && sortsAfter(hole - stride, keyText, value); hole -= stride) {
        v128.store(hole, v128.load(hole - stride));
      }
      store<Value>(hole, keyText);
      store<Value>(hole, value, 8);
    }
  }
  let kept = first;
  for (let member = first; member < end; member += MEMBER_BYTES) {
    const next = member + MEMBER_BYTES;
    if (next < end && sameBytes(load<Value>(member), load<Value>(next))) continue;
    v128.store(kept, v128.load(member));
    kept += MEMBER_BYTES;
  }
  stack.end = kept;
}

export function countKeys(object: Value): i32 {
  const base = stack.length;
  pushSortedMembers(object);
  const count = (stack.length - base) / MEMBER_BYTES;
  stack.truncate(base);
  return i32(count);
}

/** Pushes an object's values. False if a key is repeated, as jq then moves the last value to the first place. */
export function pushValues(object: Value): bool {
  const base = stack.length;
  pushMembers(object);
  const count = (stack.length - base) / MEMBER_BYTES;
  for (let at: usize = 0; at < count; at++) {
    store<Value>(stack.start + base + at * VALUE_BYTES, pushed(base + at * MEMBER_BYTES + VALUE_BYTES));
  }
  stack.truncate(base + count * VALUE_BYTES);
  return countKeys(object) === i32(count);
}
