// The three tables that spell a block's sequences (RFC 8878, section 3.1.1.3.2).
import { accuracyOf, buildConstantTable, buildTable, forgetTable, readTable, TABLE_BYTES } from './states';

export const LITERAL_COUNTS = memory.data(TABLE_BYTES, 8);
export const OFFSETS = memory.data(TABLE_BYTES, 8);
export const MATCH_LENGTHS = memory.data(TABLE_BYTES, 8);

const LITERAL_COUNT_BITS = memory.data<u8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
]);
const OFFSET_BITS = memory.data(32);
for (let symbol = 0; symbol < 32; symbol++) store<u8>(OFFSET_BITS + symbol, symbol);
const MATCH_LENGTH_BITS = memory.data<u8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3,
  3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
]);

const USUAL_LITERAL_COUNTS = memory.data<i16>([
  4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1, -1, -1,
]);
const USUAL_OFFSETS = memory.data<i16>([
  1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, 0, 0, 0,
]);
const USUAL_MATCH_LENGTHS = memory.data<i16>([
  1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1,
]);

const USUAL = 0;
const CONSTANT = 1;
const DESCRIBED = 2;

export function forgetSequenceTables(): void {
  forgetTable(LITERAL_COUNTS);
  forgetTable(OFFSETS);
  forgetTable(MATCH_LENGTHS);
}

function chooseTable(
  table: usize,
  mode: i32,
  from: usize,
  usual: usize,
  symbols: i32,
  firstBase: u32,
  bits: usize,
): usize {
  const usualAccuracy = table === OFFSETS ? 5 : 6;
  if (mode === DESCRIBED) return readTable(table, from, symbols, usualAccuracy + 3, firstBase, bits);
  if (mode === CONSTANT) {
    const symbol = i32(load<u8>(from));
    if (symbol >= symbols) return 0;
    buildConstantTable(table, symbol, firstBase, bits);
    return from + 1;
  }
  if (mode === USUAL) buildTable(table, usual, symbols, usualAccuracy, firstBase, bits);
  return accuracyOf(table) < 0 ? 0 : from;
}

/** Returns the address after their descriptions, or 0 if one is corrupt. */
export function readSequenceTables(from: usize): usize {
  const modes = i32(load<u8>(from));
  if (modes & 3) return 0;
  let at = chooseTable(LITERAL_COUNTS, modes >> 6, from + 1, USUAL_LITERAL_COUNTS, 36, 0, LITERAL_COUNT_BITS);
  if (at) at = chooseTable(OFFSETS, (modes >> 4) & 3, at, USUAL_OFFSETS, 32, 1, OFFSET_BITS);
  if (at) at = chooseTable(MATCH_LENGTHS, (modes >> 2) & 3, at, USUAL_MATCH_LENGTHS, 53, 3, MATCH_LENGTH_BITS);
  return at;
}
