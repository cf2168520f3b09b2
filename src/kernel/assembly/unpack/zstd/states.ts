// Finite State Entropy tables (RFC 8878, section 4.1). Each state stands for a symbol, and says how many bits choose
// the next. A symbol is a base value and a number of extra bits; each base follows on from the range of the last.
import { bitsFrom, lowest } from '../bits';

// A table is its accuracy, and then 8 bytes a state.
const STATES = 8;
export const TABLE_BYTES = STATES + (8 << 9);

const MOST_SYMBOLS = 256;
/** How many states each symbol has. -1 is one state, for a symbol that is rarer still. */
const SHARES = memory.data(2 * MOST_SYMBOLS, 2);
const BASES = memory.data(4 * MOST_SYMBOLS, 4);
const NEXT_NUMBERS = memory.data(2 * MOST_SYMBOLS, 2);
const SYMBOL_OF_STATE = memory.data(1 << 9);

/** The bits of a first state. */
// @inline
export function accuracyOf(table: usize): i32 {
  return load<i32>(table);
}

export function forgetTable(table: usize): void {
  store<i32>(table, -1);
}

// @inline
export function stateAt(table: usize, number: u32): usize {
  return table + STATES + 8 * number;
}

// @inline
export function baseOf(state: usize): u32 {
  return load<u32>(state);
}

// @inline
export function extraBitsOf(state: usize): u32 {
  return load<u8>(state, 4);
}

// @inline
export function choiceBitsOf(state: usize): u32 {
  return load<u8>(state, 5);
}

// @inline
export function nextState(table: usize, state: usize, choice: u32): usize {
  return stateAt(table, u32(load<u16>(state, 6)) + choice);
}

/** Deals the states out to the symbols, the rarest at the end and the others in strides. */
function spread(shares: usize, symbols: i32, size: i32): void {
  let free = size;
  for (let symbol = 0; symbol < symbols; symbol++) {
    if (load<i16>(shares + 2 * symbol) < 0) store<u8>(SYMBOL_OF_STATE + --free, symbol);
  }
  const stride = (size >> 1) + (size >> 3) + 3;
  for (let symbol = 0, number = 0; symbol < symbols; symbol++) {
    for (let left = i32(load<i16>(shares + 2 * symbol)); left > 0; left--) {
      store<u8>(SYMBOL_OF_STATE + number, symbol);
      do number = (number + stride) & (size - 1);
      while (number >= free);
    }
  }
}

/** `extraBits` has a byte for each symbol. The shares must add up to 2 to the power of `accuracy`. */
export function buildTable(
  table: usize,
  shares: usize,
  symbols: i32,
  accuracy: i32,
  firstBase: u32,
  extraBits: usize,
): void {
  const size = 1 << accuracy;
  store<i32>(table, accuracy);
  spread(shares, symbols, size);
  for (let symbol = 0, base = firstBase; symbol < symbols; symbol++) {
    store<u32>(BASES + 4 * symbol, base);
    store<u16>(NEXT_NUMBERS + 2 * symbol, abs<i32>(load<i16>(shares + 2 * symbol)));
    base += 1 << u32(load<u8>(extraBits + symbol));
  }
  for (let number = 0; number < size; number++) {
    const symbol = i32(load<u8>(SYMBOL_OF_STATE + number));
    const next = i32(load<u16>(NEXT_NUMBERS + 2 * symbol));
    const choiceBits = accuracy - (31 - clz(next));
    const state = stateAt(table, number);
    store<u16>(NEXT_NUMBERS + 2 * symbol, next + 1);
    store<u32>(state, load<u32>(BASES + 4 * symbol));
    store<u8>(state, load<u8>(extraBits + symbol), 4);
    store<u8>(state, choiceBits, 5);
    store<u16>(state, (next << choiceBits) - size, 6);
  }
}

/** A table of one state, which always gives this symbol. */
export function buildConstantTable(table: usize, symbol: i32, firstBase: u32, extraBits: usize): void {
  memory.fill(SHARES, 0, 2 * symbol);
  store<i16>(SHARES + 2 * symbol, 1);
  buildTable(table, SHARES, symbol + 1, 0, firstBase, extraBits);
}

/** Builds a table from its description at `from`. Returns the address after that, or 0 if it is corrupt. */
export function readTable(
  table: usize,
  from: usize,
  symbols: i32,
  mostAccuracy: i32,
  firstBase: u32,
  extraBits: usize,
): usize {
  const accuracy = (load<u8>(from) & 15) + 5;
  if (i32(accuracy) > mostAccuracy) return 0;
  memory.fill(SHARES, 0, 2 * symbols);
  let place = (from << 3) + 4;
  let left = 1 << i32(accuracy);
  for (let symbol = 0; left > 0; symbol++) {
    if (symbol >= symbols) return 0;
    // A share plus one is at most `left + 1`. The values that so many bits could spell beyond that shorten the lowest.
    const width = 32 - clz(left + 1);
    const shortValues = (1 << width) - 2 - left;
    let value = lowest(bitsFrom(place), width - 1);
    if (value >= shortValues) {
      if (lowest(bitsFrom(place), width) !== value) value += (1 << (width - 1)) - shortValues;
      place++;
    }
    place += width - 1;
    store<i16>(SHARES + 2 * symbol, value - 1);
    left -= abs(value - 1);
    for (let more = value === 1; more && symbol < symbols; place += 2) {
      const zeros = lowest(bitsFrom(place), 2);
      symbol += zeros;
      more = zeros === 3;
    }
  }
  buildTable(table, SHARES, symbols, accuracy, firstBase, extraBits);
  return (place + 7) >> 3;
}

/** A stream that is read backwards starts under the highest set bit of its last byte. 0 if there is none. */
export function backwardStart(start: usize, end: usize): usize {
  const last = u32(load<u8>(end - 1));
  return end > start && last !== 0 ? ((end - 1) << 3) + 31 - clz(last) : 0;
}
