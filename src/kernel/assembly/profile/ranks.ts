// A field's numbers in order, as bins from which percentiles are read. Numbers share a bin if their doubles differ only
// in the last `shift` bits, and `shift` is the least that leaves few enough bins. Empty bins take no room, so a far
// outlier costs one bin, and numbers that lie close together get narrow ones. Two sets of bins join without loss.
import { allocate } from '../query/buffer';
import { collected } from '../query/buffers';
import { read, write, writeAt, writeLater } from './wire';

/** An item in `collected` is a key and a count. */
const ITEM_BYTES: usize = 16;
const SIGN: u64 = 0x8000000000000000;
const PLACES = memory.data(4 * 256, 8);

let shift: u64 = 0;
/** Some number may be out by a few units in its last place. */
let isRough = false;
let spare: usize = 0;
let spareBytes: usize = 0;

/** Call this after `freeAll`. */
export function forgetRanks(): void {
  spareBytes = 0;
}

export function resetRanks(): void {
  collected.clear();
  shift = 0;
  isRough = false;
}

/** Keys sort as their numbers do: a positive number gains the sign bit, and a negative one has all bits turned. */
// @inline
function keyOf(number: f64): u64 {
  const bits = reinterpret<u64>(number + 0);
  return bits & SIGN ? ~bits : bits | SIGN;
}

// @inline
function numberOf(key: u64): f64 {
  return reinterpret<f64>(key & SIGN ? key ^ SIGN : ~key);
}

// @inline
export function addRank(number: f64, count: f64, mayBeRough: bool): void {
  const item = collected.extend(ITEM_BYTES);
  store<u64>(item, keyOf(number));
  store<f64>(item, count, 8);
  if (mayBeRough) isRough = true;
}

/** Copies items in the order of one byte of their keys, and otherwise as they were. */
function sortByByte(from: usize, to: usize, bytes: usize, byte: usize): void {
  memory.fill(PLACES, 0, 4 * 256);
  for (let at = from + byte; at < from + bytes; at += ITEM_BYTES) {
    const place = PLACES + 4 * usize(load<u8>(at));
    store<usize>(place, load<usize>(place) + ITEM_BYTES);
  }
  for (let place = PLACES; place < PLACES + 4 * 256; place += 4) {
    const size = load<usize>(place);
    store<usize>(place, to);
    to += size;
  }
  for (let at = from; at < from + bytes; at += ITEM_BYTES) {
    const place = PLACES + 4 * usize(load<u8>(at + byte));
    const target = load<usize>(place);
    v128.store(target, v128.load(at));
    store<usize>(place, target + ITEM_BYTES);
  }
}

/** A radix sort, which leaves out the bytes that do not matter. Returns where the items then are. */
function sortItems(): usize {
  const bytes = collected.length;
  if (bytes > spareBytes) {
    spareBytes = 2 * bytes;
    spare = allocate(spareBytes);
  }
  let items = collected.start;
  let other = spare;
  let varying: u64 = 0;
  for (let at = items; at < items + bytes; at += ITEM_BYTES) varying |= load<u64>(at) ^ load<u64>(items);
  for (let byte = usize(shift >> 3); byte < 8; byte++) {
    if (((varying >> (8 * byte)) & 0xff) === 0) continue;
    sortByByte(items, other, bytes, byte);
    const sorted = other;
    other = items;
    items = sorted;
  }
  return items;
}

/** Two neighbours are in different bins for as long as `shift` leaves the first bit in which they differ. */
function widenBins(start: usize, end: usize, most: u32): void {
  memory.fill(PLACES, 0, 4 * 65);
  for (let at = start + ITEM_BYTES; at < end; at += ITEM_BYTES) {
    const place = PLACES + 4 * usize(clz(load<u64>(at) ^ load<u64>(at - ITEM_BYTES)));
    store<u32>(place, load<u32>(place) + 1);
  }
  let kept: u64 = 1;
  for (let bins: u32 = 1 + load<u32>(PLACES); kept < 64 - shift; kept++) {
    bins += load<u32>(PLACES + 4 * usize(kept));
    if (bins > most) break;
  }
  shift = 64 - kept;
}

/** Writes at most so many bins, in order. Each is its least number, its greatest, and how many it holds. */
export function writeRanks(mostBins: u32): void {
  const start = sortItems();
  const end = start + collected.length;
  widenBins(start, end, mostBins);
  write(f64(shift));
  write(f64(isRough));
  const countPlace = writeLater();
  let bins = 0;
  for (let at = start; at < end; bins++) {
    let least = load<u64>(at);
    let greatest = least;
    let count: f64 = 0;
    for (; at < end && load<u64>(at) >> shift === least >> shift; at += ITEM_BYTES) {
      least = min(least, load<u64>(at));
      greatest = max(greatest, load<u64>(at));
      count += load<f64>(at, 8);
    }
    write(numberOf(least));
    write(numberOf(greatest));
    write(count);
  }
  writeAt(countPlace, bins);
}

/** Adds what `writeRanks` wrote. Both ends of a bin will fall into one again, as `shift` only grows. */
export function readRanks(): void {
  shift = max(shift, u64(read<f64>()));
  if (read<f64>() !== 0) isRough = true;
  for (let left = read<f64>(); left > 0; left--) {
    const least = read<f64>();
    const greatest = read<f64>();
    addRank(least, read<f64>(), false);
    if (greatest !== least) addRank(greatest, 0, false);
  }
}
