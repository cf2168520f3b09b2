// Finds the tokens of JSON text, 64 bytes at a time. Bit N of a mask stands for byte N of the block.
// A token is a bracket, comma or colon, a string's opening quote, or the first byte of an atom (a number or a word):
//   text    {"a b":-12,"c":[true]}
//   tokens  11....11..11..111...11
import { BACKSLASH, CASE_BIT, QUOTE, SLASH, SPACE, ZERO } from './bytes';
import { AFTER_BACKSLASH, IN_ATOM, IN_STRING } from './codes';
import { weighEscape } from './escaped-bytes';

/** The most bytes to tokenize in one call. Text and tokens then stay in the processor's cache for the next step. */
export const SLICE_BYTES = 16384;

/** The address of each token, as a u32, then that of `NO_TOKEN`. */
export const TOKENS = memory.data(4 * (SLICE_BYTES + 64), 16);
/** The address of a zero byte, which ends the list without a bounds check on every token. */
export const NO_TOKEN = memory.data(16, 16);

// Looked up by a byte's low four bits. The byte is in the class if the entry equals it (for punctuation, with its
// case bit set, which lets two control characters in too; the grammar rejects those like any stray byte).
const WHITESPACE_TABLE = memory.data<u8>([32, 0, 0, 0, 0, 0, 0, 0, 0, 9, 10, 0, 0, 13, 0, 0], 16);
const PUNCTUATION_TABLE = memory.data<u8>([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 58, 123, 44, 125, 0, 0], 16);
// Loaded from memory, these stay in registers. Written as constants, V8 rebuilds them at every use.
const SPLATS = memory.data<u8>([u8(QUOTE), u8(BACKSLASH), u8(SPACE), 0x0f]);

let carry = 0;
let firstStringFault: usize = 0;

/** Begins a new text. Pass 0, or the `tokenizerCarry` that the bytes before it left. */
export function resetTokenizer(carryIn: i32): void {
  carry = carryIn;
  firstStringFault = 0;
}

export function tokenizerCarry(): i32 {
  return carry;
}

/** The address of the first bad escape or raw control character inside a string, or 0. */
export function stringFault(): usize {
  return firstStringFault;
}

// @inline
export function mask(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = u32(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return u64(low) | (u64(high) << 32);
}

// @inline
function lookUp(table: v128, bytes: v128, lowBits: v128): v128 {
  return i8x16.swizzle(table, v128.and(bytes, lowBits));
}

// Marks the bytes inside strings: each bit becomes the parity of the quotes up to it.
//   text    {"ab":1}
//   quotes  .1..1...
//   result  .111....
// @inline
export function betweenQuotes(quotes: u64): u64 {
  quotes ^= quotes << 1;
  quotes ^= quotes << 2;
  quotes ^= quotes << 4;
  quotes ^= quotes << 8;
  quotes ^= quotes << 16;
  return quotes ^ (quotes << 32);
}

// Keeps the backslashes that start an escape, and drops those that are escaped themselves.
//   text         "a\\\"b"
//   backslashes  ..111...
//   result       ..1.1...
// @inline
export function escapeStarts(backslashes: u64): u64 {
  let starts: u64 = 0;
  while (backslashes) {
    const lowest = backslashes & -backslashes;
    starts |= lowest;
    backslashes &= ~(lowest | (lowest << 1));
  }
  return starts;
}

// @inline
function isHexDigit(byte: u32): bool {
  return byte - ZERO < 10 || (byte | CASE_BIT) - 0x61 < 6;
}

// @inline
function isEscape(backslash: usize): bool {
  const letter = load<u8>(backslash, 1);
  // u
  if (letter === 0x75) {
    for (let digit: usize = 2; digit < 6; digit++) if (!isHexDigit(load<u8>(backslash + digit))) return false;
    return true;
  }
  if (letter === QUOTE || letter === BACKSLASH || letter === SLASH) return true;
  // n, r, t, b, f
  return letter === 0x6e || letter === 0x72 || letter === 0x74 || letter === 0x62 || letter === 0x66;
}

// @inline
function noteStringFaults(block: usize, escapes: u64, controls: u64): void {
  let faults = controls;
  for (; escapes; escapes &= escapes - 1) {
    const backslash = block + usize(ctz(escapes));
    if (!isEscape(backslash)) faults |= escapes & -escapes;
    // u
    else if (load<u8>(backslash, 1) === 0x75) weighEscape(backslash);
  }
  if (faults && !firstStringFault) firstStringFault = block + usize(ctz(faults));
}

// @inline
function writeLowest(out: usize, block: usize, tokens: u64): u64 {
  store<u32>(out, block + usize(ctz(tokens)));
  return tokens & (tokens - 1);
}

/** Writes four at a time, past the last if need be: a branch on every token would be mispredicted. */
// @inline
function writeTokens(out: usize, block: usize, tokens: u64): usize {
  const end = out + usize(popcnt(tokens)) * 4;
  do {
    tokens = writeLowest(out, block, tokens);
    tokens = writeLowest(out + 4, block, tokens);
    tokens = writeLowest(out + 8, block, tokens);
    tokens = writeLowest(out + 12, block, tokens);
    out += 16;
  } while (tokens);
  return end;
}

/**
 * Fills `TOKENS` for the bytes from `from` to `to`, at most `SLICE_BYTES`, and returns the address of the list's end.
 * A call carries on where the last one stopped, at any byte: inside a string, an escape or a number.
 */
export function tokenize(from: usize, to: usize): usize {
  const quote = v128.load8_splat(SPLATS, 0);
  const backslash = v128.load8_splat(SPLATS, 1);
  const space = v128.load8_splat(SPLATS, 2);
  const lowBits = v128.load8_splat(SPLATS, 3);
  const whitespaceTable = v128.load(WHITESPACE_TABLE);
  const punctuationTable = v128.load(PUNCTUATION_TABLE);

  let stringCarry: u64 = carry & IN_STRING ? -1 : 0;
  let escapeCarry: u64 = carry & AFTER_BACKSLASH ? 1 : 0;
  let atomCarry: u64 = carry & IN_ATOM ? 1 : 0;
  let out = TOKENS;

  for (let block = from; block < to; block += 64) {
    const a = v128.load(block, 0);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    // Only the last block can be short. Shifting left by this much drops the bytes past the end.
    const excess = u64(max<isize>(0, isize(block + 64 - to)));
    const inSlice = u64(-1) >> excess;

    let quotes = mask(i8x16.eq(a, quote), i8x16.eq(b, quote), i8x16.eq(c, quote), i8x16.eq(d, quote));
    let strings = betweenQuotes(quotes) ^ stringCarry;

    const backslashesAndControls = mask(
      v128.or(i8x16.eq(a, backslash), i8x16.lt_u(a, space)),
      v128.or(i8x16.eq(b, backslash), i8x16.lt_u(b, space)),
      v128.or(i8x16.eq(c, backslash), i8x16.lt_u(c, space)),
      v128.or(i8x16.eq(d, backslash), i8x16.lt_u(d, space)),
    );
    if ((backslashesAndControls & strings) | escapeCarry) {
      const backslashes = mask(
        i8x16.eq(a, backslash),
        i8x16.eq(b, backslash),
        i8x16.eq(c, backslash),
        i8x16.eq(d, backslash),
      );
      const escapes = escapeStarts(backslashes & ~escapeCarry);
      quotes &= ~((escapes << 1) | escapeCarry);
      strings = betweenQuotes(quotes) ^ stringCarry;
      escapeCarry = ((escapes & strings) << excess) >> 63;
      noteStringFaults(block, escapes & strings & inSlice, backslashesAndControls & ~backslashes & strings & inSlice);
    }

    const punctuation = mask(
      i8x16.eq(lookUp(punctuationTable, a, lowBits), v128.or(a, space)),
      i8x16.eq(lookUp(punctuationTable, b, lowBits), v128.or(b, space)),
      i8x16.eq(lookUp(punctuationTable, c, lowBits), v128.or(c, space)),
      i8x16.eq(lookUp(punctuationTable, d, lowBits), v128.or(d, space)),
    );
    const whitespace = mask(
      i8x16.eq(lookUp(whitespaceTable, a, lowBits), a),
      i8x16.eq(lookUp(whitespaceTable, b, lowBits), b),
      i8x16.eq(lookUp(whitespaceTable, c, lowBits), c),
      i8x16.eq(lookUp(whitespaceTable, d, lowBits), d),
    );
    const atoms = ~(punctuation | whitespace | quotes | strings);
    const atomStarts = atoms & ~((atoms << 1) | atomCarry);
    atomCarry = (atoms << excess) >> 63;
    stringCarry = u64(i64(strings << excess) >> 63);

    out = writeTokens(out, block, ((punctuation & ~strings) | (quotes & strings) | atomStarts) & inSlice);
  }

  carry = (stringCarry ? IN_STRING : 0) | (escapeCarry ? AFTER_BACKSLASH : 0) | (atomCarry ? IN_ATOM : 0);
  store<u32>(out, NO_TOKEN);
  return out;
}
