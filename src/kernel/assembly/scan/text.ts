import { BACKSLASH, CARRIAGE_RETURN, LINE_FEED, QUOTE, SPACE, TAB } from './bytes';

// @inline
export function isWhitespace(byte: u32): bool {
  return byte === SPACE || byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === TAB;
}

export function skipWhitespace(at: usize, limit: usize): usize {
  while (at < limit && isWhitespace(load<u8>(at))) at++;
  return at;
}

/** Where a value ends, given where the token after it starts. */
// @inline
export function trimBack(end: usize): usize {
  while (i32(load<u8>(end - 1)) <= SPACE) end--;
  return end;
}

/** From inside a string to just past its closing quote. */
export function skipString(at: usize, limit: usize): usize {
  while (at < limit && load<u8>(at) !== QUOTE) at += load<u8>(at) === BACKSLASH ? 2 : 1;
  return at + 1;
}
