// The canonical prefix codes of Deflate and bzip2: shorter codes come first, and those of one length are in the order
// of their symbols. So lengths of 2 1 3 3 give A 10, B 0, C 110, D 111.

export const LONGEST_CODE = 20;
const MOST_SYMBOLS = 288;
const SYMBOLS = 2 * (LONGEST_CODE + 1);
/** A code is the number of symbols of each length, and then the symbols in the order of their codes. */
export const CODE_BYTES = SYMBOLS + 2 * MOST_SYMBOLS;

const NEXT_RANKS = memory.data(SYMBOLS, 2);

// @inline
export function countOfLength(code: usize, length: i32): i32 {
  return load<u16>(code + 2 * length);
}

// @inline
export function symbolOfRank(code: usize, rank: i32): i32 {
  return load<u16>(code + 2 * rank, SYMBOLS);
}

/** From one byte a symbol, 0 for one that is not used. False if there are more short codes than can be told apart. */
export function buildCode(code: usize, lengths: usize, symbols: i32): bool {
  memory.fill(code, 0, SYMBOLS);
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = code + 2 * i32(load<u8>(lengths + symbol));
    store<u16>(count, load<u16>(count) + 1);
  }
  for (let length = 1, rank = 0, free = 1; length <= LONGEST_CODE; length++) {
    store<u16>(NEXT_RANKS + 2 * length, rank);
    rank += countOfLength(code, length);
    free = 2 * free - countOfLength(code, length);
    if (free < 0) return false;
  }
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = i32(load<u8>(lengths + symbol));
    if (length === 0) continue;
    const rank = i32(load<u16>(NEXT_RANKS + 2 * length));
    store<u16>(code + 2 * rank, symbol, SYMBOLS);
    store<u16>(NEXT_RANKS + 2 * length, rank + 1);
  }
  return true;
}

/** The symbol whose code the top of `bits` starts with, times 32, plus the code's length. 0 if there is none. */
export function decodeSlowly(code: usize, bits: u32): i32 {
  for (let length = 1, first = 0, rank = 0; length <= LONGEST_CODE; length++) {
    const count = countOfLength(code, length);
    const position = i32(bits >> (32 - length)) - first;
    if (position < count) return (symbolOfRank(code, rank + position) << 5) | length;
    rank += count;
    first = (first + count) << 1;
  }
  return 0;
}
