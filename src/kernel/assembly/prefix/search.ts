import { CARRIAGE_RETURN, LINE_FEED, SPACE, TAB } from '../scan/bytes';

/** The address of the first of either byte, or else `to`. */
// @inline
export function findEither(from: usize, to: usize, first: i32, second: i32): usize {
  const firsts = i8x16.splat(i8(first));
  const seconds = i8x16.splat(i8(second));
  for (let at = from; at < to; at += 16) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, firsts), i8x16.eq(bytes, seconds)));
    if (found) return min<usize>(to, at + ctz(found));
  }
  return to;
}

export function lineEndAt(from: usize, to: usize): usize {
  return findEither(from, to, LINE_FEED, LINE_FEED);
}

// @inline
function isBlank(byte: i32): bool {
  return byte === SPACE || byte === TAB || byte === CARRIAGE_RETURN;
}

export function trimStart(from: usize, to: usize): usize {
  while (from < to && isBlank(load<u8>(from))) from++;
  return from;
}

export function trimEnd(from: usize, to: usize): usize {
  while (to > from && isBlank(load<u8>(to - 1))) to--;
  return to;
}
