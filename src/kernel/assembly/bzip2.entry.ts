// Unpacks bzip2 a block at a time. Blocks do not depend on each other, and start at any bit.
import { highBitsFrom, highest } from './unpack/bits';
import { columnEnd, readColumn } from './unpack/bzip2/column';
import { codesEnd, readCodes } from './unpack/bzip2/header';
import { BLOCK, TEXT } from './unpack/bzip2/layout';
import { unsort } from './unpack/bzip2/unsort';
import { STEP_CORRUPT, STEP_DONE, STEP_NEEDS_INPUT, STEP_OUT_OF_MEMORY } from './unpack/codes';
import { reserve } from './unpack/layout';

export { INPUT } from './unpack/layout';

/** The first digits of pi. */
const BLOCK_MARK: u64 = 0x314159265359;
/** Five bytes can stand for a run of 259. */
const MOST_GROWTH = 52;

/** CRC-32 with each byte's highest bit first. */
const CRC_TABLE = memory.data(4 * 256, 4);
for (let byte = 0; byte < 256; byte++) {
  let crc: u32 = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >> 31 ? 0x04c11db7 : 0);
  store<u32>(CRC_TABLE + 4 * byte, crc);
}

export const outputStart = TEXT;
export let outputEnd: usize = 0;
export let checksum: u32 = 0;
/** Where the last block ended, in bits. */
export let place: usize = 0;

/** Up to 32 bits. */
export function bitsAt(at: usize, count: u32): u32 {
  return highest(highBitsFrom(at), count);
}

/** The first place that looks like the start of a block, or else `to`. */
export function findBlock(from: usize, to: usize): usize {
  let at = from;
  while (at < to && highBitsFrom(at) >> 16 !== BLOCK_MARK) at++;
  return at;
}

// @inline
function addToCrc(crc: u32, byte: u32): u32 {
  return (crc << 8) ^ load<u32>(CRC_TABLE + 4 * ((crc >> 24) ^ byte));
}

/** After four bytes that are the same, the next says how many more of them there are. */
function writeRuns(length: usize): void {
  let crc = u32.MAX_VALUE;
  let out = TEXT;
  for (let at = BLOCK, last: u32 = 0, same = 0; at < BLOCK + length; at++) {
    const byte = u32(load<u8>(at));
    if (same === 4) {
      for (let left = byte; left > 0; left--) {
        store<u8>(out++, last);
        crc = addToCrc(crc, last);
      }
      same = 0;
    } else {
      store<u8>(out++, byte);
      crc = addToCrc(crc, byte);
      same = select<i32>(same + 1, 1, byte === last);
      last = byte;
    }
  }
  outputEnd = out;
  checksum = ~crc;
}

/** From just after a block's mark and checksum. */
export function decodeBlock(from: usize, inputEnd: usize): i32 {
  if (!reserve(TEXT)) return STEP_OUT_OF_MEMORY;
  const end = inputEnd << 3;
  // The bit before it asks for a scrambling that no bzip2 has written since 1999, and so makes it too large.
  const origin = bitsAt(from, 25);
  if (!readCodes(from + 25, end)) return codesEnd > end ? STEP_NEEDS_INPUT : STEP_CORRUPT;
  const length = readColumn(end);
  if (columnEnd > end) return STEP_NEEDS_INPUT;
  if (origin >= length) return STEP_CORRUPT;
  if (!reserve(TEXT + MOST_GROWTH * length)) return STEP_OUT_OF_MEMORY;
  place = columnEnd;
  unsort(length, origin);
  writeRuns(length);
  return STEP_DONE;
}
