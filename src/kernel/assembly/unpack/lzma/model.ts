// The odds of every bit that LZMA reads, two bytes each, and the numbers that are read by them.
import { EVEN_ODDS, readBit, readDigit, readPlainBits, readReverseTree, readTree } from './range';

/** A state sums up the kinds of the last few symbols. A phase is the low bits of the position in the text. */
const STATES = 12;
const PHASES = 16;

// A length is one of 8 short ones, one of 8 middling ones, or one of 256 long ones.
const SHORT = 4;
const MIDDLING = SHORT + 2 * 8 * PHASES;
const LONG = MIDDLING + 2 * 8 * PHASES;
const LENGTH_BYTES = LONG + 2 * 256;
const LITERAL_BYTES = 2 * 3 * 256;

const ODDS_BYTES = 2 * (2 * STATES * PHASES + 4 * STATES + 4 * 64 + 128 + 16) + 2 * LENGTH_BYTES + 16 * LITERAL_BYTES;
/** By state and phase. */
export const IS_MATCH = memory.data(ODDS_BYTES, 2);
export const IS_LONG_REPEAT = IS_MATCH + 2 * STATES * PHASES;
/** By state. */
export const IS_REPEAT = IS_LONG_REPEAT + 2 * STATES * PHASES;
export const IS_NOT_LATEST = IS_REPEAT + 2 * STATES;
export const IS_NOT_SECOND = IS_NOT_LATEST + 2 * STATES;
export const IS_NOT_THIRD = IS_NOT_SECOND + 2 * STATES;
const DISTANCE_SLOTS = IS_NOT_THIRD + 2 * STATES;
const NEAR_DISTANCES = DISTANCE_SLOTS + 2 * 4 * 64;
const LOW_DISTANCE_BITS = NEAR_DISTANCES + 2 * 128;
export const MATCH_LENGTHS = LOW_DISTANCE_BITS + 2 * 16;
export const REPEAT_LENGTHS = MATCH_LENGTHS + LENGTH_BYTES;
const LITERALS = REPEAT_LENGTHS + LENGTH_BYTES;

export function resetOdds(): void {
  for (let at = 0; at < ODDS_BYTES; at += 2) store<u16>(IS_MATCH + at, EVEN_ODDS);
}

// @inline
export function readLiteral(context: u32): u32 {
  return readTree(LITERALS + LITERAL_BYTES * context, 8);
}

/** After a match, the byte that would have come next in it sways the odds, for as long as the two agree. */
// @inline
export function readLiteralBeside(context: u32, expected: u32): u32 {
  const tree = LITERALS + LITERAL_BYTES * context;
  let node: u32 = 1;
  let agrees: u32 = 256;
  for (let rest = expected << 1; node < 256; rest <<= 1) {
    const digit = readDigit(tree + 2 * (agrees + (rest & agrees) + node));
    node = 2 * node + digit;
    agrees &= ~(rest ^ (digit << 8));
  }
  return node - 256;
}

// @inline
export function readLength(lengths: usize, phase: u32): u32 {
  if (!readBit(lengths)) return 2 + readTree(lengths + SHORT + 16 * phase, 3);
  if (!readBit(lengths + 2)) return 10 + readTree(lengths + MIDDLING + 16 * phase, 3);
  return 18 + readTree(lengths + LONG, 8);
}

/** One less than the distance. A slot gives its two highest bits, and how many follow them. */
// @inline
export function readDistance(length: u32): u32 {
  const slot = readTree(DISTANCE_SLOTS + 2 * 64 * min<u32>(length - 2, 3), 6);
  if (slot < 4) return slot;
  const bits = (slot >> 1) - 1;
  const base = (2 | (slot & 1)) << bits;
  if (slot < 14) return base + readReverseTree(NEAR_DISTANCES + 2 * (base - slot), bits);
  const middle = readPlainBits(bits - 4) << 4;
  return base + middle + readReverseTree(LOW_DISTANCE_BITS, 4);
}
