// A hash table from keys to groups. Each group has one cell for each aggregate.
import { allocate } from './buffer';
import { groupBytes, groups, key, termCells, terms } from './buffers';
import { CELL_INTS, COUNT, FIRST, GROUP_INTS, KIND_NULL, KIND_NUMBER, LAST, MAX, MIN, MIN_BY, SUM } from './codes';
import { clearKey } from './entries';
import { doubleOf } from './number';
import { writeKey } from './order-key';
import { compareBytes, sameBytes } from './text';
import { kindOf, span, Value } from './value';
import { writeCompact } from './write-json';

const FIRST_CAPACITY: u32 = 4096;
const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;
// Where a group's and a cell's starts and ends lie.
const KEY = 4;
const JSON_TEXT = 12;

let groupSize: usize = 0;
/** Each slot is 0, or 1 more than a group's offset. */
let slots: usize = 0;
let capacity: u32 = 0;
let groupCount: u32 = 0;
let current: usize = 0;

/** A bit for each kind of value other than a number that was to be summed. */
export let unsummedKinds = 0;

export function resetGroups(cellCount: i32): void {
  groupSize = 4 * (GROUP_INTS + CELL_INTS * cellCount);
  capacity = groupCount = unsummedKinds = 0;
}

// @inline
export function longHashOfKey(): u64 {
  let hash = u64(key.length);
  store<u64>(key.end, 0);
  for (let at = key.start; at < key.end; at += 8) hash = (rotl(hash, 26) ^ load<u64>(at)) * GOLDEN_RATIO;
  return (hash ^ (hash >> 32)) * GOLDEN_RATIO;
}

// @inline
function storedKey(holder: usize): Value {
  return load<Value>(holder, KEY) + span(groupBytes.start, groupBytes.start);
}

function storeKey(holder: usize): void {
  const offset = groupBytes.length;
  groupBytes.append(key.start, key.end);
  store<Value>(holder, span(offset, groupBytes.length), KEY);
}

function storeJson(cell: usize, value: Value): void {
  const offset = groupBytes.length;
  writeCompact(groupBytes, value);
  store<Value>(cell, span(offset, groupBytes.length), JSON_TEXT);
}

function growTable(): void {
  capacity = max(FIRST_CAPACITY, 4 * capacity);
  slots = allocate(4 * capacity);
  memory.fill(slots, 0, 4 * capacity);
  for (let group: usize = 0; group < groups.length; group += groupSize) {
    let slot = load<u32>(groups.start + group);
    while (load<u32>(slots + 4 * (slot & (capacity - 1)))) slot++;
    store<u32>(slots + 4 * (slot & (capacity - 1)), group + 1);
  }
}

function addGroup(hash: u32): void {
  current = groups.length;
  const group = groups.extend(groupSize);
  memory.fill(group, 0, groupSize);
  store<u32>(group, hash);
  storeKey(group);
  groupCount++;
}

export function enterGroup(): void {
  if (groupCount >= capacity / 2) growTable();
  const hash = u32(longHashOfKey() >> 32);
  for (let slot = hash; ; slot++) {
    const address = slots + 4 * (slot & (capacity - 1));
    if (!load<u32>(address)) {
      addGroup(hash);
      store<u32>(address, current + 1);
      break;
    }
    current = load<u32>(address) - 1;
    const group = groups.start + current;
    if (load<u32>(group) === hash && sameBytes(storedKey(group), span(key.start, key.end))) break;
  }
  clearKey();
}

/** Of equals, jq's `min` takes the first and its `max` the last. */
function keepIfBest(cell: usize, isFirst: bool, wantsLeast: bool, value: Value): void {
  if (isFirst || compareBytes(span(key.start, key.end), storedKey(cell)) < 0 === wantsLeast) {
    storeKey(cell);
    storeJson(cell, value);
  }
  clearKey();
}

function addTerm(cell: usize, value: Value): void {
  if (kindOf(value) === KIND_NUMBER) {
    // The sum of one number is that number as it was written.
    if (!load<u32>(cell)) storeJson(cell, value);
    store<u32>(cell, load<u32>(cell) + 1);
    termCells.push<u32>(u32(cell - groups.start) / 4);
    terms.push<f64>(doubleOf(value));
  } else if (kindOf(value) !== KIND_NULL) {
    unsummedKinds |= 1 << kindOf(value);
  }
}

// @inline
export function aggregate(effect: i32, cellNumber: i32, value: Value): void {
  const cell = groups.start + current + 4 * (GROUP_INTS + CELL_INTS * cellNumber);
  if (effect === SUM) {
    addTerm(cell, value);
    return;
  }
  const count = load<u32>(cell);
  store<u32>(cell, count + 1);
  if (effect === COUNT) return;
  if (effect === FIRST || effect === LAST) {
    if (count === 0 || effect === LAST) storeJson(cell, value);
    return;
  }
  if (effect === MIN || effect === MAX) writeKey(key, value);
  keepIfBest(cell, count === 0, effect === MIN || effect === MIN_BY, value);
}
