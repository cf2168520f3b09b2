// Walks valid JSON, and counts each value under its field. All else is worked out later, once a distinct value.
import { KIND_ARRAY, KIND_NULL, KIND_NUMBER, KIND_OBJECT, KIND_STRING } from '../query/codes';
import { estimate, isExact } from '../query/number';
import { isClosing, skipColon, skipComma, skipString, skipValue } from '../query/skip';
import { countCharacters, textOf } from '../query/text';
import { EMPTY, kindAt, span, Value } from '../query/value';
import { childOf, Field, fieldAt, tallyOf } from './fields';
import { hashText, mix } from './table';

/** A string's `measure` is given as this when it is for the tally to count. */
const UNMEASURED: f64 = -1;

// @inline
function tally(field: Field, hash: u64, kind: i32, text: Value, measure: f64): void {
  const entry = tallyOf(field, hash);
  if (entry.count === 0) {
    entry.kind = kind;
    entry.text = text;
    entry.measure = kind === KIND_STRING && measure === UNMEASURED ? countCharacters(text) : measure;
  }
  entry.count++;
}

// @inline
function tallyLength(field: Field, length: f64): void {
  tally(field, mix(mix(KIND_ARRAY) + u64(length)), KIND_ARRAY, EMPTY, length);
}

// @inline
function tallyScalar(field: Field, kind: i32, token: Value): void {
  if (kind === KIND_STRING) {
    const text = textOf(token);
    tally(field, hashText(text, mix(KIND_STRING)), kind, text, UNMEASURED);
  } else if (kind === KIND_NUMBER) {
    // 1 and 1.0 are one value, as are 0 and -0. Digits that a double cannot tell apart are compared as written.
    const number = estimate(token);
    const hash = isExact ? mix(mix(KIND_NUMBER) ^ reinterpret<u64>(number + 0)) : hashText(token, 0);
    tally(field, hash, kind, token, number);
  } else if (kind !== KIND_NULL) {
    tally(field, mix(kind), kind, token, 0);
  }
}

/** Notes that a value stands under a key, or among the items, and returns its field. */
// @inline
function enter(parent: Field, key: Value): Field | null {
  const field = childOf(parent, key);
  if (field && (!key || field.seenIn !== parent.countOf(KIND_OBJECT))) {
    field.seenIn = parent.countOf(KIND_OBJECT);
    field.present++;
  }
  return field;
}

/** Returns the child's end. Without a parent, the child is a record. */
function walkChild(parent: Field | null, start: usize, hasKey: bool): usize {
  const keyEnd = hasKey ? skipString(start + 1) : 0;
  const at = hasKey ? skipColon(keyEnd) : start;
  const field = parent ? enter(parent, hasKey ? textOf(span(start, keyEnd)) : EMPTY) : fieldAt(0);
  const kind = kindAt(at);
  const end = field && kind >= KIND_ARRAY ? walkContainer(field, at, kind) : skipValue(at);
  if (field) {
    if (kind < KIND_ARRAY) {
      field.count(kind, 1);
      tallyScalar(field, kind, span(at, end));
    }
    field.bytes += end - start;
  } else if (parent) {
    parent.omittedBytes += end - start;
  }
  return end;
}

function walkContainer(field: Field, start: usize, kind: i32): usize {
  field.count(kind, 1);
  let length = 0;
  let at = skipComma(start + 1);
  for (; !isClosing(at); length++) at = skipComma(walkChild(field, at, kind === KIND_OBJECT));
  if (kind === KIND_ARRAY) tallyLength(field, length);
  else if (length > 0) field.filled++;
  return at + 1;
}

// @inline
function parentAt(number: i32): Field | null {
  return number < 0 ? null : fieldAt(number);
}

/** Walks some children of the field with this number, or with -1 some records. Returns where the next one starts. */
export function walkBatch(parent: i32, start: usize, count: i32, hasKeys: bool): usize {
  let at = skipComma(start);
  while (count--) at = skipComma(walkChild(parentAt(parent), at, hasKeys));
  return at;
}

/**
 * Counts a child that is too large to walk, of which only the key, if it has one, stands at `keyAt`. `length` is that
 * of an array or a string. A string is known by its `head`, and by a `serial` that makes it differ from all others.
 */
export function countLarge(
  parentNumber: i32,
  keyAt: usize,
  kind: i32,
  bytes: f64,
  length: f64,
  headStart: usize,
  headEnd: usize,
  serial: f64,
): void {
  const parent = parentAt(parentNumber);
  const field = parent ? enter(parent, keyAt ? textOf(span(keyAt, skipString(keyAt + 1))) : EMPTY) : fieldAt(0);
  if (field) {
    field.count(kind, 1);
    field.bytes += bytes;
    if (kind === KIND_ARRAY) tallyLength(field, length);
    if (kind === KIND_OBJECT) field.filled++;
    if (kind === KIND_STRING) tally(field, mix(~u64(serial)), kind, span(headStart, headEnd), length);
  } else if (parent) {
    parent.omittedBytes += bytes;
  }
}
