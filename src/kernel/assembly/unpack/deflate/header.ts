// The two ways in which a block gives its codes (RFC 1951, sections 3.2.6 and 3.2.7).
import { bitsFrom, lowest } from '../bits';
import { buildCode, CODE_BYTES, decodeSlowly } from '../prefix-code';
import { buildTable, DISTANCES, LENGTHS, reverseBits } from './tables';

const HEADER_SYMBOLS = 19;
const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
const HEADER_CODE = memory.data(CODE_BYTES, 2);
const CODE_LENGTHS = memory.data(320);

let hasFixedCodes = false;

/** Where `readCodes` stopped. */
export let codesEnd: usize = 0;

export function useFixedCodes(): void {
  if (hasFixedCodes) return;
  memory.fill(CODE_LENGTHS, 8, 288);
  memory.fill(CODE_LENGTHS + 144, 9, 112);
  memory.fill(CODE_LENGTHS + 256, 7, 24);
  memory.fill(CODE_LENGTHS + 288, 5, 32);
  hasFixedCodes = buildTable(LENGTHS, CODE_LENGTHS, 288) && buildTable(DISTANCES, CODE_LENGTHS + 288, 32);
}

function read(count: i32): i32 {
  codesEnd += count;
  return lowest(bitsFrom(codesEnd - count), count);
}

/** False if they are corrupt. */
export function readCodes(place: usize): bool {
  hasFixedCodes = false;
  codesEnd = place;
  const lengthCount = read(5) + 257;
  const total = lengthCount + read(5) + 1;
  const given = read(4) + 4;
  for (let at = 0; at < HEADER_SYMBOLS; at++) {
    store<u8>(CODE_LENGTHS + load<u8>(HEADER_ORDER + at), at < given ? read(3) : 0);
  }
  if (!buildCode(HEADER_CODE, CODE_LENGTHS, HEADER_SYMBOLS)) return false;

  for (let at = 0; at < total; ) {
    const found = decodeSlowly(HEADER_CODE, reverseBits(u32(bitsFrom(codesEnd))));
    const symbol = found >> 5;
    codesEnd += found ? found & 31 : 7;
    if (found === 0 || (symbol === 16 && at === 0)) return false;
    if (symbol < 16) {
      store<u8>(CODE_LENGTHS + at++, symbol);
      continue;
    }
    const repeats = symbol === 16 ? 3 + read(2) : symbol === 17 ? 3 + read(3) : 11 + read(7);
    if (at + repeats > total) return false;
    memory.fill(CODE_LENGTHS + at, symbol === 16 ? load<u8>(CODE_LENGTHS + at - 1) : 0, repeats);
    at += repeats;
  }
  return (
    buildTable(LENGTHS, CODE_LENGTHS, lengthCount) &&
    buildTable(DISTANCES, CODE_LENGTHS + lengthCount, total - lengthCount)
  );
}
