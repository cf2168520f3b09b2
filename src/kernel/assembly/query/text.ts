// The UTF-8 inside strings. A stretch of it is held like a value, but has no quotes or escapes.
import { BACKSLASH, CASE_BIT, ZERO } from '../scan/bytes';
import { arena } from './buffers';
import { findStringStop } from './skip';
import { endOf, sizeOf, span, startOf, Value } from './value';

const REPLACEMENT_CHARACTER = 0xfffd;

/** Orders two stretches of bytes: negative, zero or positive. */
// @inline
export function compareBytes(a: Value, b: Value): i32 {
  const shared = min(sizeOf(a), sizeOf(b));
  for (let done: usize = 0; done < shared; done += 16) {
    const differences = i8x16.bitmask(i8x16.ne(v128.load(startOf(a) + done), v128.load(startOf(b) + done)));
    if (!differences) continue;
    const at = done + ctz(differences);
    if (at >= shared) break;
    return i32(load<u8>(startOf(a) + at)) - i32(load<u8>(startOf(b) + at));
  }
  return i32(sizeOf(a) - sizeOf(b));
}

// @inline
export function sameBytes(a: Value, b: Value): bool {
  return sizeOf(a) === sizeOf(b) && compareBytes(a, b) === 0;
}

/** Looks for the part's first and last bytes at 16 places at once, and compares in full only where both fit. */
export function includes(text: Value, part: Value): bool {
  const size = sizeOf(part);
  if (size === 0) return true;
  const first = v128.load8_splat(startOf(part));
  const last = v128.load8_splat(endOf(part) - 1);
  for (let at = startOf(text); at + size <= endOf(text); at += 16) {
    let fits = i8x16.bitmask(v128.and(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at + size - 1), last)));
    for (; fits; fits &= fits - 1) {
      const start = at + ctz(fits);
      if (start + size <= endOf(text) && sameBytes(span(start, start + size), part)) return true;
    }
  }
  return false;
}

// @inline
export function startsCharacter(at: usize): bool {
  return (load<u8>(at) & 0xc0) !== 0x80;
}

export function countCharacters(text: Value): i32 {
  let count = 0;
  for (let at = startOf(text); at < endOf(text); at++) count += i32(startsCharacter(at));
  return count;
}

function hexAt(at: usize): u32 {
  let code: u32 = 0;
  for (let digit: usize = 0; digit < 4; digit++) {
    const byte = u32(load<u8>(at + digit));
    code = (code << 4) | (byte - ZERO < 10 ? byte - ZERO : (byte | CASE_BIT) - 0x57);
  }
  return code;
}

function writeCharacter(to: usize, code: u32): usize {
  if (code < 0x80) {
    store<u8>(to, code);
    return to + 1;
  }
  let following: u32 = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  store<u8>(to++, (0xff80 >> following) | (code >> (6 * following)));
  while (following--) store<u8>(to++, 0x80 | ((code >> (6 * following)) & 0x3f));
  return to;
}

function unescapedLetter(letter: u32): u32 {
  // b, f, n, r, t
  if (letter === 0x62) return 8;
  if (letter === 0x66) return 12;
  if (letter === 0x6e) return 10;
  if (letter === 0x72) return 13;
  return letter === 0x74 ? 9 : letter;
}

function decode(at: usize, end: usize): Value {
  const start = arena.reserve(end - at);
  let to = start;
  while (at < end) {
    if (load<u8>(at) !== BACKSLASH) {
      store<u8>(to++, load<u8>(at++));
    } else if (load<u8>(at, 1) !== 0x75) {
      store<u8>(to++, unescapedLetter(load<u8>(at, 1)));
      at += 2;
    } else {
      let code = hexAt(at + 2);
      at += 6;
      // A high surrogate, then \u and a low one.
      if (code >> 10 === 0x36 && load<u16>(at) === 0x755c && hexAt(at + 2) >> 10 === 0x37) {
        code = 0x10000 + ((code & 0x3ff) << 10) + (hexAt(at + 2) & 0x3ff);
        at += 6;
      }
      to = writeCharacter(to, code >> 11 === 0x1b ? REPLACEMENT_CHARACTER : code);
    }
  }
  arena.end = to;
  return span(start, to);
}

// @inline
export function hasEscapes(string: Value): bool {
  return load<u8>(findStringStop(startOf(string) + 1)) === BACKSLASH;
}

// @inline
export function textOf(string: Value): Value {
  const start = startOf(string) + 1;
  const end = endOf(string) - 1;
  return hasEscapes(string) ? decode(start, end) : span(start, end);
}
