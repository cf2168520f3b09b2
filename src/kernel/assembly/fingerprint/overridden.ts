// As in jq, the last member of a name is the one that counts.
import { EXTENT, HASH, KEY, SIZE } from './codes';
import { mix, ODD } from './hash-scalars';

/** Among so few members, looking at every pair is quicker than a table. */
const FEW_MEMBERS: u32 = 12;
/** The sums of the names of recent objects that had none twice. Most objects have the names of an earlier one. */
const KNOWN_NAMES = memory.data(8 * 256, 8);

/** A member's share of its object's hash. Shares are added up, so their order does not matter. */
// @inline
export function shareOf(name: u64, value: u64): u64 {
  return mix(name * ODD + value);
}

// @inline
export function reach(address: usize): void {
  const pages = i32(address >> 16) + 1 - memory.size();
  if (pages > 0 && memory.grow(pages + 16) < 0) unreachable();
}

// @inline
function nextOf(entry: usize): usize {
  return entry + 4 * load<u32>(entry, 4 * EXTENT);
}

// @inline
function nameOf(entry: usize): u64 {
  return load<u64>(entry, 4 * KEY);
}

function markOne(entry: usize): u64 {
  store<u32>(entry, 0, 4 * SIZE);
  return shareOf(nameOf(entry), load<u64>(entry, 4 * HASH));
}

/** Memory past `end` is free. */
function markOverridden(first: usize, end: usize, count: u32): u64 {
  let sum: u64 = 0;
  if (count <= FEW_MEMBERS) {
    for (let entry = first; entry < end; entry = nextOf(entry)) {
      let later = nextOf(entry);
      while (later < end && nameOf(later) !== nameOf(entry)) later = nextOf(later);
      if (later < end) sum += markOne(entry);
    }
    return sum;
  }
  const slots: u32 = 1 << (33 - clz(count));
  reach(end + 4 * slots);
  memory.fill(end, 0, 4 * slots);
  for (let entry = first; entry < end; entry = nextOf(entry)) {
    let slot = u32(nameOf(entry)) & (slots - 1);
    let earlier = load<usize>(end + 4 * slot);
    while (earlier && nameOf(earlier) !== nameOf(entry)) {
      slot = (slot + 1) & (slots - 1);
      earlier = load<usize>(end + 4 * slot);
    }
    if (earlier) sum += markOne(earlier);
    store<usize>(end + 4 * slot, entry);
  }
  return sum;
}

/** Marks the overridden among an object's entries, and gives the sum of their shares. */
// @inline
export function sumOfOverridden(first: usize, end: usize, count: u32, names: u64): u64 {
  const known = KNOWN_NAMES + 8 * usize(names & 255);
  const sum = load<u64>(known) === names ? 0 : markOverridden(first, end, count);
  if (!sum) store<u64>(known, names);
  return sum;
}
