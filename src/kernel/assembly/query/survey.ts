// Lists the fields that a batch's records have, at every depth of objects, and the kinds of value in each.
// Records mostly repeat the keys of the one before, so each field remembers which came next, and that is tried first.
import { OPEN_BRACE, OPEN_BRACKET } from '../scan/bytes';
import { allocate } from './buffer';
import { output } from './buffers';
import { SURVEYED_INTS } from './codes';
import { isMapAt, placeOfItem, placeOfKey, RECORD_PLACE } from './maps';
import { isClosing, skipColon, skipComma, skipString, skipValue } from './skip';
import { sameBytes, textOf } from './text';
import { endOf, kindAt, sizeOf, span, startOf, Value } from './value';

const FIELD_BYTES: usize = 4 * SURVEYED_INTS;
// After the key, which is as written, with its quotes:
const PARENT = 8;
const KINDS = 12;
const COUNT = 16;
const FILLED = 20;
const LIKELY_FIRST = 24;
/** For an item, the one after it. */
const LIKELY_NEXT = 28;
const PLACE = 32;
const SAME_SLOT = 40;
const FIRST_ITEM = 44;
const IS_MAP = 48;

const SLOT_COUNT: u32 = 1 << 14;
const FNV_PRIME: u32 = 0x01000193;

let slots: usize = 0;
let fieldsEnd: usize = 0;

function addField(parent: usize, key: Value, place: u64): usize {
  const field = output.extend(FIELD_BYTES);
  memory.fill(field, 0, FIELD_BYTES);
  store<Value>(field, key);
  store<u32>(field, parent, PARENT);
  store<u64>(field, place, PLACE);
  store<bool>(field, isMapAt(place), IS_MAP);
  return field;
}

/** 0 if the field is new and there is no more room. */
function findField(parent: usize, key: Value): usize {
  let hash = u32(parent);
  for (let at = startOf(key); at < endOf(key); at++) hash = (hash ^ load<u8>(at)) * FNV_PRIME;
  const slot = slots + 4 * ((hash ^ (hash >> 16)) & (SLOT_COUNT - 1));
  for (let field = load<u32>(slot); field; field = load<u32>(field, SAME_SLOT)) {
    if (load<u32>(field, PARENT) === parent && sameBytes(load<Value>(field), key)) return field;
  }
  if (output.end === fieldsEnd) return 0;
  const added = addField(parent, key, placeOfKey(load<u64>(parent, PLACE), textOf(key)));
  store<u32>(added, load<u32>(slot), SAME_SLOT);
  store<u32>(slot, added);
  return added;
}

// @inline
function hasKeyAt(field: usize, at: usize): bool {
  const key = load<Value>(field);
  return sameBytes(key, span(at, at + sizeOf(key)));
}

/** Takes members up to a closing brace, or until `count` are done, and returns where it stopped. */
function surveyMembers(parent: usize, at: usize, count: u32): usize {
  let guess = parent + LIKELY_FIRST;
  for (at = skipComma(at); count > 0 && !isClosing(at); count--) {
    let field: usize = load<u32>(guess);
    if (!field || !hasKeyAt(field, at)) {
      field = findField(parent, span(at, skipString(at + 1)));
      store<u32>(guess, field);
    }
    if (field) guess = field + LIKELY_NEXT;
    const start = skipColon(field ? at + sizeOf(load<Value>(field)) : skipString(at + 1));
    at = skipComma(field ? surveyValue(field, start) : skipValue(start));
  }
  return at;
}

// @inline
function countValue(field: usize, start: usize): void {
  store<u32>(field, load<u32>(field, KINDS) | (1 << kindAt(start)), KINDS);
  store<u32>(field, load<u32>(field, COUNT) + 1, COUNT);
}

// @inline
function surveyValue(field: usize, start: usize): usize {
  countValue(field, start);
  if (load<u8>(start) !== OPEN_BRACE || load<bool>(field, IS_MAP)) return skipValue(start);
  const first = skipComma(start + 1);
  store<u32>(field, load<u32>(field, FILLED) + u32(!isClosing(first)), FILLED);
  return surveyMembers(field, first, u32.MAX_VALUE) + 1;
}

/** As `surveyMembers`, for the items of a record from position `index` on. */
function surveyItems(record: usize, at: usize, index: u32, count: u32): usize {
  let link = record + FIRST_ITEM;
  for (at = skipComma(at); count > 0 && !isClosing(at); count--, index++) {
    if (!load<u32>(link) && output.end !== fieldsEnd) {
      store<u32>(link, addField(record, span(0, index), placeOfItem(load<u64>(record, PLACE), index)));
    }
    const field: usize = load<u32>(link);
    if (field) link = field + LIKELY_NEXT;
    at = skipComma(field ? surveyValue(field, at) : skipValue(at));
  }
  return at;
}

/** Writes at most `most` fields to the output. The first stands for the record. */
function beginSurvey(most: u32): usize {
  slots = allocate(4 * SLOT_COUNT);
  memory.fill(slots, 0, 4 * SLOT_COUNT);
  fieldsEnd = output.reserve(FIELD_BYTES * most) + FIELD_BYTES * most;
  return addField(0, 0, RECORD_PLACE);
}

/** With `withItems`, each item of a record that is an array is a field. */
export function surveyRecords(at: usize, count: u32, hasKeys: bool, withItems: bool, most: u32): void {
  const record = beginSurvey(most);
  for (; count > 0; count--) {
    at = skipComma(at);
    if (hasKeys) at = skipColon(skipString(at + 1));
    if (withItems && load<u8>(at) === OPEN_BRACKET) {
      countValue(record, at);
      at = surveyItems(record, at + 1, 0, u32.MAX_VALUE) + 1;
    } else {
      at = surveyValue(record, at);
    }
  }
}

/** For a batch of the members of one large object, or of the items of one large record. */
export function surveyPartOfRecord(at: usize, count: u32, hasKeys: bool, firstIndex: u32, most: u32): void {
  if (hasKeys) surveyMembers(beginSurvey(most), at, count);
  else surveyItems(beginSurvey(most), at, firstIndex, count);
}
