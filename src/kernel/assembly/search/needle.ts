// Finds a run of bytes, with or without regard to the case of ASCII letters.

import { splat } from '../query/skip';
import { endOf, sizeOf, startOf, Value } from '../query/value';
import { BACKSLASH, CASE_BIT, QUOTE, SLASH, SPACE } from '../scan/bytes';
import { mask } from '../scan/tokenize';

const LETTER_A = 0x61;
const LETTER_U = 0x75;
/** "00", as in the escape of an ASCII character. */
const TWO_ZEROS = 0x3030;
const DIGIT_EIGHT = 0x38;

export let needleSize: usize = 0;
let needle: usize = 0;
let ignoresCase = false;
let hasSlash = false;
let hasControl = false;
let isAscii = true;

/** To ignore case, the needle's letters must be in lower case. */
export function setNeedle(start: usize, end: usize, ignoreCase: bool): void {
  needle = start;
  needleSize = end - start;
  ignoresCase = ignoreCase;
  hasSlash = hasControl = false;
  isAscii = true;
  for (let at = start; at < end; at++) {
    const byte: i32 = load<u8>(at);
    if (byte === SLASH) hasSlash = true;
    if (byte < SPACE) hasControl = true;
    if (byte >= 0x80) isAscii = false;
  }
}

/** The bit to set in a byte before comparing it with this byte of the needle. */
// @inline
function foldFor(wanted: u32): u32 {
  return ignoresCase && wanted - LETTER_A < 26 ? CASE_BIT : 0;
}

// @inline
function isNeedleAt(at: usize): bool {
  for (let done: usize = 0; done < needleSize; done++) {
    const wanted: u32 = load<u8>(needle + done);
    if ((load<u8>(at + done) | foldFor(wanted)) !== wanted) return false;
  }
  return true;
}

/** Whether an escape may stand for part of the needle, or would upset a count of quotes. */
// @inline
function escapeMatters(backslash: usize): bool {
  const letter = load<u8>(backslash, 1);
  if (letter === QUOTE || letter === BACKSLASH) return true;
  if (letter !== LETTER_U) return letter === SLASH ? hasSlash : hasControl;
  return !isAscii || (load<u16>(backslash, 2) === TWO_ZEROS && i32(load<u8>(backslash, 4)) < DIGIT_EIGHT);
}

// Marks the backslashes, and the places where both ends of the needle fit.
//   needle  lode
//   text    "lime\n lode"
//   result  .1...1..1....
// @inline
function likelyPlaces(at: usize, lastAt: usize, first: v128, firstFold: v128, last: v128, lastFold: v128): v128 {
  const bytes = v128.load(at);
  const fits = v128.and(
    i8x16.eq(v128.or(bytes, firstFold), first),
    i8x16.eq(v128.or(v128.load(lastAt), lastFold), last),
  );
  return v128.or(fits, i8x16.eq(bytes, splat(BACKSLASH)));
}

/** The first place before `to` that holds the needle as it is, or an escape that matters. Else `to`. */
export function findNeedleOrEscape(from: usize, to: usize): usize {
  const reach = needleSize - 1;
  const first = v128.load8_splat(needle);
  const last = v128.load8_splat(needle + reach);
  const firstFold = splat(foldFor(load<u8>(needle)));
  const lastFold = splat(foldFor(load<u8>(needle + reach)));
  for (let block = from; block < to; block += 64) {
    const a = likelyPlaces(block, block + reach, first, firstFold, last, lastFold);
    const b = likelyPlaces(block + 16, block + reach + 16, first, firstFold, last, lastFold);
    const c = likelyPlaces(block + 32, block + reach + 32, first, firstFold, last, lastFold);
    const d = likelyPlaces(block + 48, block + reach + 48, first, firstFold, last, lastFold);
    if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;
    for (let places = mask(a, b, c, d); places; places &= places - 1) {
      const at = block + usize(ctz(places));
      if (at >= to) return to;
      if (isNeedleAt(at) || (load<u8>(at) === BACKSLASH && escapeMatters(at))) return at;
    }
  }
  return to;
}

/** Whether a decoded text holds the needle. */
export function holdsNeedle(text: Value): bool {
  if (sizeOf(text) < needleSize) return false;
  const to = endOf(text) - needleSize + 1;
  for (let at = findNeedleOrEscape(startOf(text), to); at < to; at = findNeedleOrEscape(at + 1, to)) {
    if (isNeedleAt(at)) return true;
  }
  return false;
}
