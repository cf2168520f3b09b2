// A place in the input is one number, its address times 8 plus the bits before it, so a reader has no other state.

/** At least 57 bits from a place on, the first in the lowest bit. */
// @inline
export function bitsFrom(place: usize): u64 {
  return load<u64>(place >> 3) >> (place & 7);
}

/** At least 57 bits before a place, the last in the highest bit. */
// @inline
export function bitsBefore(place: usize): u64 {
  return load<u64>(((place + 7) >> 3) - 8) << ((0 - place) & 7);
}

/** At least 57 bits from a place on, of bytes that are filled from the top; the first in the highest bit. */
// @inline
export function highBitsFrom(place: usize): u64 {
  return bswap<u64>(load<u64>(place >> 3)) << (place & 7);
}

// @inline
export function lowest(bits: u64, count: i32): i32 {
  return i32(bits) & ((1 << count) - 1);
}

/** Two shifts, since a shift by 64 would be none. */
// @inline
export function highest(bits: u64, count: u32): u32 {
  return u32((bits >> 1) >> (63 - count));
}
