// Finds all the fields that a program names in one pass over a record. The fields form a tree, laid out depth first.
import { BACKSLASH, OPEN_BRACE } from '../scan/bytes';
import { FIELD_INTS, KIND_NULL } from './codes';
import { findStringStop, isClosing, skipColon, skipComma, skipString, skipValue } from './skip';
import { sameBytes, textOf } from './text';
import { HARD, kindAt, NULL, span, Value } from './value';

const FIELD_BYTES: usize = 4 * FIELD_INTS;

// @inline
function keyOf(field: usize): Value {
  return load<Value>(field, 8);
}

/** The next field that is no descendant of this one. */
// @inline
function after(field: usize): usize {
  return field + load<u32>(field, 16);
}

// @inline
function pickMembers(parent: usize, at: usize): usize {
  const last = after(parent);
  for (at = skipComma(at + 1); !isClosing(at); at = skipComma(at)) {
    const stop = findStringStop(at + 1);
    let keyText = span(at + 1, stop);
    let keyEnd = stop + 1;
    if (load<u8>(stop) === BACKSLASH) {
      keyEnd = skipString(stop);
      keyText = textOf(span(at, keyEnd));
    }
    const start = skipColon(keyEnd);
    let field = parent + FIELD_BYTES;
    while (field < last && !sameBytes(keyOf(field), keyText)) field = after(field);
    if (field < last && after(field) > field + FIELD_BYTES) {
      at = pick(field, start);
    } else {
      at = skipValue(start);
      if (field < last) store<Value>(field, span(start, at));
    }
  }
  return at + 1;
}

/** Sets a field and its descendants as missing. */
export function pickNothing(field: usize): void {
  for (let inner = field, last = after(field); inner < last; inner += FIELD_BYTES) store<Value>(inner, NULL);
}

/** Sets a field to the value at `start`, and its descendants to what lies within. Returns the value's end. */
export function pick(field: usize, start: usize): usize {
  const isObject = load<u8>(start) === OPEN_BRACE;
  const missing = isObject || kindAt(start) === KIND_NULL ? NULL : HARD;
  const last = after(field);
  for (let inner = field + FIELD_BYTES; inner < last; inner += FIELD_BYTES) store<Value>(inner, missing);
  const end = isObject && last > field + FIELD_BYTES ? pickMembers(field, start) : skipValue(start);
  store<Value>(field, span(start, end));
  return end;
}
