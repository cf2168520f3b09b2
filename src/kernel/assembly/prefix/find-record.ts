import {
  APOSTROPHE,
  BACKSLASH,
  CASE_BIT,
  CLOSE_BRACE,
  CLOSE_PARENTHESIS,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  RECORD_SEPARATOR,
  SLASH,
  STAR,
} from '../scan/bytes';
import { findEither, trimEnd, trimStart } from './search';

const BYTE_ORDER_MARK = 0xbfbbef;

/** Whether an object starts at the brace, as opposed to words in braces. */
function opensObject(brace: usize, end: usize): bool {
  const next = trimStart(brace + 1, end);
  const byte = i32(load<u8>(next));
  return next < end && (byte === QUOTE || byte === APOSTROPHE || byte === CLOSE_BRACE);
}

/** A line that sets out as JSON has no prefix, so that a record which is cut short never passes for one. */
function startsAsJson(start: usize, end: usize): bool {
  const first = i32(load<u8>(start));
  if ((load<u32>(start) & 0xffffff) === BYTE_ORDER_MARK) return startsAsJson(start + 3, end);
  if (first === OPEN_BRACE) return opensObject(start, end) && load<u8>(trimStart(start + 1, end)) !== CLOSE_BRACE;
  const second = trimStart(start + 1, end);
  const byte = i32(load<u8>(second));
  if (first === SLASH) return byte === SLASH || byte === STAR;
  if (first !== OPEN_BRACKET)
    return first === COMMA || first === RECORD_SEPARATOR || (first | CASE_BIT) === CLOSE_BRACE;
  return byte === QUOTE || (byte === OPEN_BRACE && opensObject(second, end));
}

/** Whether the text before a brace ends as JSON would before a nested value, or as code would before a block. */
function isNested(start: usize, brace: usize): bool {
  const last = trimEnd(start, brace) - 1;
  if (load<u8>(last) === CLOSE_PARENTHESIS) return load<u8>(trimStart(brace + 1, brace + 8)) === CLOSE_BRACE;
  if (load<u8>(last) === COLON) return last > start && load<u8>(trimEnd(start, last) - 1) === QUOTE;
  return load<u8>(last) === OPEN_BRACKET || (load<u8>(last) === COMMA && load<u8>(start) === OPEN_BRACKET);
}

/** Whether a trimmed line with no prefix is meant as a record. */
export function isBareRecord(start: usize, end: usize): bool {
  const first = i32(load<u8>(start));
  if (first === OPEN_BRACE) return opensObject(start, end);
  return startsAsJson(start, end) && first !== SLASH && first !== COMMA && (first | CASE_BIT) !== CLOSE_BRACE;
}

/** Where the braces balance, as if no string held one; or else 0. It is quick, and nearly always right. */
function roughEnd(brace: usize, end: usize): usize {
  const opening = i8x16.splat(i8(OPEN_BRACE));
  const closing = i8x16.splat(i8(CLOSE_BRACE));
  let depth = 0;
  for (let at = brace; at < end; at += 16) {
    const bytes = v128.load(at);
    let found = i8x16.bitmask(v128.or(i8x16.eq(bytes, opening), i8x16.eq(bytes, closing)));
    for (; found; found &= found - 1) {
      const place = at + ctz(found);
      depth += load<u8>(place) === OPEN_BRACE ? 1 : -1;
      if (depth === 0) return place + 1;
    }
  }
  return 0;
}

/** The end of the object, or 0 if it does not end on the line. */
function objectEnd(brace: usize, end: usize): usize {
  let depth = 0;
  for (let at = brace; at < end; at++) {
    const byte = i32(load<u8>(at));
    if (byte === QUOTE || byte === APOSTROPHE) {
      at = findEither(at + 1, end, byte, BACKSLASH);
      while (at < end && load<u8>(at) === BACKSLASH) at = findEither(at + 2, end, byte, BACKSLASH);
    } else if (byte === OPEN_BRACE) depth++;
    else if (byte === CLOSE_BRACE && --depth === 0) return at + 1;
  }
  return 0;
}

/**
 * The start of the object that a trimmed line ends with or breaks off in, if text stands before it. Otherwise 0.
 *   [pod/web] {main} sent {"a":1} as {"b":{"c":2}}
 *                                    ^
 */
export function findRecord(start: usize, end: usize): usize {
  if (start === end || startsAsJson(start, end)) return 0;
  let at = findEither(start, end, OPEN_BRACE, OPEN_BRACE);
  while (at < end) {
    let next = at + 1;
    if (opensObject(at, end)) {
      next = roughEnd(at, end) === end ? end : objectEnd(at, end);
      if (next === end || next === 0) return at > start && !isNested(start, at) ? at : 0;
    }
    at = findEither(next, end, OPEN_BRACE, OPEN_BRACE);
  }
  return 0;
}
