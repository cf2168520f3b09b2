// Hash tables whose keys are 64-bit hashes. Two different things share one too rarely to show in any count.
import { allocate } from '../query/buffer';
import { endOf, sizeOf, startOf, Value } from '../query/value';

const SLAB_BYTES: usize = 1 << 16;
/** An entry starts with its hash, then the address of the next in its bucket. */
const LINK = 8;

let slab: usize = 0;
let slabEnd: usize = 0;

export function forgetSlab(): void {
  slab = slabEnd = 0;
}

export function allocateZeros(bytes: usize): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

/** A few zeroed bytes. */
// @inline
export function take(bytes: usize): usize {
  if (slab + bytes > slabEnd) {
    slab = allocateZeros(SLAB_BYTES);
    slabEnd = slab + SLAB_BYTES;
  }
  const start = slab;
  slab += (bytes + 7) & ~7;
  return start;
}

/** Spreads every bit over all 64, and gives no two inputs the same result. */
// @inline
export function mix(bits: u64): u64 {
  bits = (bits ^ (bits >> 32)) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 29)) * 0xd1342543de82ef95;
  return bits ^ (bits >> 32);
}

// @inline
export function hashText(text: Value, seed: u64): u64 {
  let hash = seed + u64(sizeOf(text)) * 0xd1342543de82ef95;
  let at = startOf(text);
  for (; at + 8 <= endOf(text); at += 8) hash = mix(hash ^ load<u64>(at));
  return mix(hash ^ (load<u64>(at) & ((u64(1) << u64(8 * (endOf(text) - at))) - 1)));
}

/** Where the chain of a hash starts, among `count` buckets, a power of two. */
// @inline
export function bucketOf(buckets: usize, count: u32, hash: u64): usize {
  return buckets + 4 * (u32(hash) & (count - 1));
}

// @inline
export function find(bucket: usize, hash: u64): usize {
  let entry = load<usize>(bucket);
  while (entry && load<u64>(entry) !== hash) entry = load<usize>(entry, LINK);
  return entry;
}

// @inline
export function insert(bucket: usize, hash: u64, bytes: usize): usize {
  const entry = take(bytes);
  store<u64>(entry, hash);
  store<usize>(entry, load<usize>(bucket), LINK);
  store<usize>(bucket, entry);
  return entry;
}
