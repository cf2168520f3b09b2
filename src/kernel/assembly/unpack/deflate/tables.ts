// Deflate's codes as tables, in which the next bits of input find an entry:
//   bits 0-7    how many bits it takes, code and extra bits together
//   bits 8-11   how many of those are the code
//   bits 12-15  its kind
//   bits 16-31  a literal, or the length or distance to which the extra bits are added
import { buildCode, CODE_BYTES, countOfLength, decodeSlowly, symbolOfRank } from '../prefix-code';

export const LITERAL: u32 = 1 << 15;
export const MATCH: u32 = 1 << 14;
export const END_OF_BLOCK: u32 = 1 << 13;

const LENGTH_SYMBOLS = 288;
const DISTANCE_SYMBOLS = 32;

/** Longer codes are rare, and are looked up slowly. */
const TABLE_BITS = 11;
// An alphabet is its table, what each symbol means, and its code.
const MEANINGS = 4 << TABLE_BITS;
const CODE = MEANINGS + 4 * LENGTH_SYMBOLS;

/** Literals, lengths and the end of a block. */
export const LENGTHS = memory.data(CODE + CODE_BYTES, 4);
export const DISTANCES = memory.data(CODE + CODE_BYTES, 4);

function define(alphabet: usize, symbol: i32, kind: u32, value: i32, extraBits: i32): void {
  store<u32>(alphabet + 4 * symbol, (value << 16) | kind | extraBits, MEANINGS);
}

/** RFC 1951, section 3.2.5. Deflate64 has two more distances, and gives the last length 16 extra bits. */
export function defineSymbols(isDeflate64: bool): void {
  for (let symbol = 0; symbol < 256; symbol++) define(LENGTHS, symbol, LITERAL, symbol, 0);
  define(LENGTHS, 256, END_OF_BLOCK, 0, 0);
  for (let symbol = 257, length = 3; symbol < 285; symbol++) {
    const extraBits = max(0, (symbol - 261) >> 2);
    define(LENGTHS, symbol, MATCH, length, extraBits);
    length += 1 << extraBits;
  }
  define(LENGTHS, 285, MATCH, isDeflate64 ? 3 : 258, isDeflate64 ? 16 : 0);
  for (let symbol = 0, distance = 1; symbol < DISTANCE_SYMBOLS; symbol++) {
    const extraBits = max(0, (symbol - 2) >> 1);
    define(DISTANCES, symbol, isDeflate64 || symbol < 30 ? MATCH : 0, distance, extraBits);
    distance += 1 << extraBits;
  }
}

/** Deflate packs codes from their top bit, and all else from the bottom. Swaps bits, pairs, nibbles and bytes. */
export function reverseBits(value: u32): u32 {
  let bits = ((value >> 1) & 0x55555555) | ((value & 0x55555555) << 1);
  bits = ((bits >> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  return bswap<u32>(((bits >> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4));
}

// @inline
function entryOf(alphabet: usize, symbol: i32, length: i32): u32 {
  return load<u32>(alphabet + 4 * symbol, MEANINGS) + 0x101 * length;
}

export function buildTable(alphabet: usize, lengths: usize, symbols: i32): bool {
  if (!buildCode(alphabet + CODE, lengths, symbols)) return false;
  store<u32>(alphabet, 0);
  for (let length = 1, code = 0, rank = 0; length <= TABLE_BITS; length++, code <<= 1) {
    // A table of one more bit is the last one twice, with the codes of the new length in its gaps.
    const half = 2 << length;
    memory.copy(alphabet + half, alphabet, half);
    for (let left = countOfLength(alphabet + CODE, length); left > 0; left--) {
      const slot = reverseBits(code++) >> (32 - length);
      store<u32>(alphabet + 4 * slot, entryOf(alphabet, symbolOfRank(alphabet + CODE, rank++), length));
    }
  }
  return true;
}

/** 0 if the code is too long for the table. */
// @inline
export function lookUp(alphabet: usize, bits: u64): u32 {
  return load<u32>(alphabet + ((u32(bits) & ((1 << TABLE_BITS) - 1)) << 2));
}

/** Bits that start no code give an entry of no kind, as long as the longest code. */
export function lookUpSlowly(alphabet: usize, bits: u64): u32 {
  const found = decodeSlowly(alphabet + CODE, reverseBits(u32(bits)));
  return found ? entryOf(alphabet, found >> 5, found & 31) : 15;
}

/** The entry's value, plus its extra bits. */
// @inline
export function numberOf(entry: u32, bits: u64): usize {
  return (entry >> 16) + ((u32(bits) & ~(u32(-1) << entry)) >> ((entry >> 8) & 15));
}
