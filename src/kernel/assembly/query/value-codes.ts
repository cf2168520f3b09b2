// Lists the different values of several fields, by their spelling, so that a number can stand for each.
import { allocate } from './buffer';
import { groupBytes, groups } from './buffers';
import { KIND_ARRAY, LISTED_INTS, LONGEST_LISTED } from './codes';
import { spelledPlainly } from './number';
import { sameBytes } from './text';
import { endOf, kindOf, sizeOf, span, startOf, Value } from './value';

const ENTRY_BYTES: usize = 4 * LISTED_INTS;
const FIRST_CAPACITY: u32 = 2048;
const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;
// Where the parts of an entry lie.
const FIELD = 4;
const TEXT = 8;

/** Each slot is 0, or 1 more than an entry's offset. */
let slots: usize = 0;
let capacity: u32 = 0;

export function resetCodes(): void {
  capacity = 0;
}

// @inline
function hashOf(field: u32, text: Value): u32 {
  let hash = u64(field);
  let at = startOf(text);
  for (; at + 8 <= endOf(text); at += 8) hash = (rotl(hash, 26) ^ load<u64>(at)) * GOLDEN_RATIO;
  const rest = load<u64>(at) & ((u64(1) << (8 * u64(endOf(text) - at))) - 1);
  hash = (rotl(hash, 26) ^ rest) * GOLDEN_RATIO;
  return u32(((hash ^ (hash >> 32)) * GOLDEN_RATIO) >> 32);
}

function growTable(): void {
  capacity = max(FIRST_CAPACITY, 4 * capacity);
  slots = allocate(4 * capacity);
  memory.fill(slots, 0, 4 * capacity);
  for (let entry: usize = 0; entry < groups.length; entry += ENTRY_BYTES) {
    let slot = load<u32>(groups.start + entry);
    while (load<u32>(slots + 4 * (slot & (capacity - 1)))) slot++;
    store<u32>(slots + 4 * (slot & (capacity - 1)), entry + 1);
  }
}

function addEntry(hash: u32, field: u32, text: Value): void {
  const entry = groups.extend(ENTRY_BYTES);
  const offset = groupBytes.length;
  groupBytes.append(startOf(text), endOf(text));
  store<u32>(entry, hash);
  store<u32>(entry, field, FIELD);
  store<Value>(entry, span(offset, groupBytes.length), TEXT);
}

/** Containers and long values are all listed as one, whose text is empty. */
// @inline
export function codeOf(field: u32, value: Value): u32 {
  const text =
    kindOf(value) >= KIND_ARRAY || sizeOf(value) > usize(LONGEST_LISTED) ? span(0, 0) : spelledPlainly(value);
  if (u32(groups.length / ENTRY_BYTES) >= capacity / 2) growTable();
  const hash = hashOf(field, text);
  let offset: u32 = 0;
  for (let slot = hash; ; slot++) {
    const address = slots + 4 * (slot & (capacity - 1));
    if (!load<u32>(address)) {
      store<u32>(address, groups.length + 1);
      addEntry(hash, field, text);
    }
    offset = load<u32>(address) - 1;
    const entry = groups.start + offset;
    const isAlike = load<u32>(entry) === hash && load<u32>(entry, FIELD) === field;
    if (isAlike && sameBytes(load<Value>(entry, TEXT) + span(groupBytes.start, groupBytes.start), text)) break;
  }
  return offset / u32(ENTRY_BYTES);
}
