// A merge sort of entries. It moves items, each the first 12 bytes of a key and the entry's address, so that most
// comparisons never leave the list.
import { CLOSE_BRACKET, COMMA, LINE_FEED, OPEN_BRACKET } from '../scan/bytes';
import { allocate } from './buffer';
import { output } from './buffers';
import { AS_ENTRIES, AS_GROUPS, AS_LINES, ENTRY_HEADER_BYTES, SERIAL_BYTES } from './codes';
import { compareBytes, sameBytes } from './text';
import { endOf, span, startOf, Value } from './value';

const ITEM_BYTES: usize = 16;

let items: usize = 0;
let itemsEnd: usize = 0;

/** The first and last entries that were written, or 0. */
export let firstEntry: usize = 0;
export let lastEntry: usize = 0;

// @inline
function keyOf(entry: usize): Value {
  return span(entry + ENTRY_HEADER_BYTES, entry + ENTRY_HEADER_BYTES + load<u32>(entry));
}

// @inline
function endOfEntry(entry: usize): usize {
  return endOf(keyOf(entry)) + load<u32>(entry, 4);
}

// @inline
function withoutSerial(key: Value): Value {
  return span(startOf(key), endOf(key) - SERIAL_BYTES);
}

/** No key is the start of another, so the stray bytes after a short one never decide. */
// @inline
function isBefore(a: usize, b: usize): bool {
  if (load<u64>(a) !== load<u64>(b)) return load<u64>(a) < load<u64>(b);
  if (load<u32>(a, 8) !== load<u32>(b, 8)) return load<u32>(a, 8) < load<u32>(b, 8);
  return compareBytes(keyOf(load<u32>(a, 12)), keyOf(load<u32>(b, 12))) < 0;
}

function merge(left: usize, middle: usize, end: usize, to: usize): void {
  let right = middle;
  if (right < end && isBefore(right, right - ITEM_BYTES)) {
    for (; left < middle && right < end; to += ITEM_BYTES) {
      const takesRight = isBefore(right, left);
      v128.store(to, v128.load(select<usize>(right, left, takesRight)));
      right += ITEM_BYTES * usize(takesRight);
      left += ITEM_BYTES * usize(!takesRight);
    }
  }
  for (; left < middle; left += ITEM_BYTES, to += ITEM_BYTES) v128.store(to, v128.load(left));
  for (; right < end; right += ITEM_BYTES, to += ITEM_BYTES) v128.store(to, v128.load(right));
}

/** Sorts the entries whose keys are from `low` up to `high`. An empty bound is no bound. */
export function sortEntries(start: usize, end: usize, low: usize, high: usize, boundsEnd: usize): void {
  let count: usize = 0;
  for (let entry = start; entry < end; entry = endOfEntry(entry)) count++;
  items = itemsEnd = allocate(ITEM_BYTES * count);
  for (let entry = start; entry < end; entry = endOfEntry(entry)) {
    const key = keyOf(entry);
    if (high > low && compareBytes(key, span(low, high)) < 0) continue;
    if (boundsEnd > high && compareBytes(key, span(high, boundsEnd)) >= 0) continue;
    store<u64>(itemsEnd, bswap<u64>(load<u64>(startOf(key))));
    store<u32>(itemsEnd, bswap<u32>(load<u32>(startOf(key), 8)), 8);
    store<u32>(itemsEnd, entry, 12);
    itemsEnd += ITEM_BYTES;
  }

  const size = itemsEnd - items;
  let spare = allocate(size);
  for (let width = ITEM_BYTES; width < size; width *= 2) {
    for (let at: usize = 0; at < size; at += 2 * width) {
      merge(items + at, items + min(at + width, size), items + min(at + 2 * width, size), spare + at);
    }
    const merged = spare;
    spare = items;
    items = merged;
  }
  itemsEnd = items + size;
  output.reserve(end - start);
}

/** Writes at most `most` of the sorted entries to the output; with `isDistinct`, only the first of each key. */
export function writeSorted(form: i32, isDistinct: bool, most: u32): void {
  firstEntry = lastEntry = 0;
  for (let item = items; item < itemsEnd && most > 0; item += ITEM_BYTES) {
    const entry = load<u32>(item, 12);
    const repeats = lastEntry !== 0 && sameBytes(withoutSerial(keyOf(entry)), withoutSerial(keyOf(lastEntry)));
    if (repeats && isDistinct) continue;
    if (form === AS_GROUPS) {
      if (lastEntry && !repeats) output.push<u16>(u16(CLOSE_BRACKET | (LINE_FEED << 8)));
      output.push<u8>(u8(repeats ? COMMA : OPEN_BRACKET));
    }
    output.append(form === AS_ENTRIES ? entry : endOf(keyOf(entry)), endOfEntry(entry));
    if (form === AS_LINES) output.push<u8>(u8(LINE_FEED));
    if (!firstEntry) firstEntry = entry;
    lastEntry = entry;
    most--;
  }
}
