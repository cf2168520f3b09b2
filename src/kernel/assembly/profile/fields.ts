// The tree of fields, and how often each has held each value.
import { stack } from '../query/buffers';
import { KIND_NUMBER } from '../query/codes';
import { isMapAt, placeOfItem, placeOfKey, RECORD_PLACE } from '../query/maps';
import { EMPTY, span, Value } from '../query/value';
import { ANY_KEY_BYTE, KIND_COUNT } from './codes';
import { allocateZeros, bucketOf, find, forgetSlab, hashText, insert, mix, take } from './table';

const FIELD_BUCKETS = 1 << 14;
/** With room after it, as a hash reads eight bytes at a time. */
const ANY_KEY = memory.data(16);
store<u8>(ANY_KEY, ANY_KEY_BYTE);

/** How often a field has held one scalar, or an array of one length. */
@unmanaged
export class Tally {
  hash: u64;
  link: usize;
  next: Tally;
  count: f64;
  /** A number's value, or the length of a string or an array. */
  measure: f64;
  /** A string decoded, and anything else as written. */
  text: Value;
  kind: i32;
}

/** The statistics that another task made of a field. */
@unmanaged
export class Part {
  next: Part;
  start: usize;
}

@unmanaged
export class Field {
  hash: u64;
  link: usize;
  number: i32;
  parent: i32;
  /** The address of a count for each kind. */
  kinds: usize;
  /** `EMPTY` for the items of an array. */
  key: Value;
  /** Makes the field's hashes differ from those of every other. */
  salt: u64;
  place: u64;
  /** All its members are counted as one field. */
  isMap: bool;
  /** Its objects that have members. */
  filled: f64;
  /** The objects that have it. That is fewer than its values if keys are repeated. */
  present: f64;
  /** The parent's count of objects when the field was last seen. */
  seenIn: f64;
  bytes: f64;
  /** The bytes of those children that have no field. */
  omittedBytes: f64;
  /** Two lists, each of which ends at address 0. */
  tallies: Tally;
  parts: Part;

  @inline countOf(kind: i32): f64 {
    return load<f64>(this.kinds + 8 * kind);
  }

  @inline count(kind: i32, more: f64): void {
    store<f64>(this.kinds + 8 * kind, this.countOf(kind) + more);
  }
}

export let fieldCount = 0;
let mostFields = 0;
let fieldBuckets: usize = 0;
let tallyBuckets: usize = 0;
let tallyBucketCount: u32 = 0;

/** Leaves only field 0, the record itself. */
export function resetFields(limit: i32, inputBytes: u32): void {
  forgetSlab();
  fieldCount = 0;
  mostFields = limit;
  fieldBuckets = allocateZeros(4 * FIELD_BUCKETS);
  tallyBucketCount = 1 << (32 - clz((inputBytes >> 5) | 1));
  tallyBuckets = allocateZeros(4 * tallyBucketCount);
  addField(take(offsetof<Field>()), -1, EMPTY, RECORD_PLACE);
}

// @inline
export function fieldAt(number: i32): Field {
  return load<Field>(stack.start + 4 * number);
}

export function countNumberFields(): i32 {
  let count = 0;
  for (let number = 0; number < fieldCount; number++) count += i32(fieldAt(number).countOf(KIND_NUMBER) > 0);
  return count;
}

function addField(address: usize, parent: i32, key: Value, place: u64): Field {
  const field = changetype<Field>(address);
  field.number = fieldCount++;
  field.parent = parent;
  field.kinds = take(8 * KIND_COUNT);
  field.key = key;
  field.salt = mix(fieldCount);
  field.place = place;
  field.isMap = isMapAt(place);
  field.seenIn = -1;
  stack.push<Field>(field);
  return field;
}

/** The field under a key, or with `EMPTY` that of the items. Null if it is new and there is no room for more. */
// @inline
export function childOf(parent: Field, key: Value): Field | null {
  if (key && parent.isMap) key = span(ANY_KEY, ANY_KEY + 1);
  const hash = key ? hashText(key, parent.salt) : ~parent.salt;
  const bucket = bucketOf(fieldBuckets, FIELD_BUCKETS, hash);
  const known = find(bucket, hash);
  if (known || fieldCount >= mostFields) return changetype<Field | null>(known);
  const place = key ? placeOfKey(parent.place, key) : placeOfItem(parent.place, 0);
  return addField(insert(bucket, hash, offsetof<Field>()), parent.number, key, place);
}

/** The tally of the value with this hash. A new one has a count of 0, and is for the caller to fill in. */
// @inline
export function tallyOf(field: Field, valueHash: u64): Tally {
  const hash = valueHash ^ field.salt;
  const bucket = bucketOf(tallyBuckets, tallyBucketCount, hash);
  const known = find(bucket, hash);
  if (known) return changetype<Tally>(known);
  const tally = changetype<Tally>(insert(bucket, hash, offsetof<Tally>()));
  tally.next = field.tallies;
  field.tallies = tally;
  return tally;
}
