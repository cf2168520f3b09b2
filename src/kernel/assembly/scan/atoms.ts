import { CASE_BIT, CLOSE_BRACE, COLON, COMMA, DOT, MINUS, OPEN_BRACE, PLUS, QUOTE, ZERO } from './bytes';
import { MAX_NUMBER_BYTES } from './codes';
import { isWhitespace } from './text';

// Words as little-endian integers.
const TRUE: u32 = 0x65757274;
const NULL: u32 = 0x6c6c756e;
const FALS: u32 = 0x736c6166;
const NAN: u32 = 0x4e614e;
const INFINITY: u64 = 0x7974696e69666e49;
const LETTER_E = 0x65;

const ENDS_ATOM = memory.data(256);
for (let byte = 0; byte < 256; byte++) {
  const isBracket = (byte | CASE_BIT) === OPEN_BRACE || (byte | CASE_BIT) === CLOSE_BRACE;
  store<bool>(ENDS_ATOM + byte, isBracket || isWhitespace(byte) || byte === COMMA || byte === COLON || byte === QUOTE);
}

// @inline
function endsAtom(at: usize): bool {
  return load<bool>(load<u8>(at), ENDS_ATOM);
}

// Takes eight bytes at a time. With "0" flipped out of each byte, a digit is 0 to 9, and adding 0x76 sets the top
// bit of anything more. A sum only spills into the bytes after the first that is no digit, which do not matter.
//   text    1  2  .  5
//   flipped 01 02 1e 05
//   sum     77 78 94 7b
// @inline
function skipDigits(at: usize): usize {
  while (true) {
    const flipped = load<u64>(at) ^ 0x3030303030303030;
    const others = (flipped | (flipped + 0x7676767676767676)) & 0x8080808080808080;
    if (others) return at + usize(ctz(others) >> 3);
    at += 8;
  }
}

// @inline
function isNumber(start: usize): bool {
  const integer = start + usize(load<u8>(start) === MINUS);
  let end = skipDigits(integer);
  if (end === integer || (load<u8>(integer) === ZERO && end > integer + 1)) return false;
  if (load<u8>(end) === DOT) {
    const fraction = end + 1;
    end = skipDigits(fraction);
    if (end === fraction) return false;
  }
  if ((load<u8>(end) | CASE_BIT) === LETTER_E) {
    const sign = load<u8>(end, 1);
    const exponent = end + (sign === PLUS || sign === MINUS ? 2 : 1);
    end = skipDigits(exponent);
    if (end === exponent) return false;
  }
  return endsAtom(end) && i32(end - start) <= MAX_NUMBER_BYTES;
}

/** Whether a number, `true`, `false` or `null` starts here, and nothing else clings to it. */
// @inline
export function isAtom(at: usize, firstByte: i32): bool {
  if (firstByte < COLON) return isNumber(at);
  const word = load<u32>(at);
  if (word === TRUE || word === NULL) return endsAtom(at + 4);
  return word === FALS && load<u8>(at, 4) === LETTER_E && endsAtom(at + 5);
}

/** Whether `NaN`, `Infinity` or `-Infinity` starts here. */
export function isNonFinite(at: usize): bool {
  if ((load<u32>(at) & 0xffffff) === NAN) return endsAtom(at + 3);
  const word = at + usize(load<u8>(at) === MINUS);
  return load<u64>(word) === INFINITY && endsAtom(word + 8);
}
