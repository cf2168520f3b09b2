import { readInto } from '../../source/read.ts';
import type { Source } from '../../source/source.ts';
import { free } from '../shared/spent-chunks.ts';

const HASH_BYTES = 8;
/** More hashes than this are gone through several times, a share of them each time, so that memory stays small. */
const HASHES_AT_ONCE = 2 ** 20;
/** Keys that crowd the table so are taken to repeat, which only sends them the slower way. */
const MOST_TRIES = 1000;
const READ_HASHES = 2 ** 17;

/** Adds the hashes of one share to a table of pairs of halves. True if one is there already. */
function addShare(table: Int32Array, halves: Int32Array, share: number, shares: number): boolean {
  const mask = table.length - 2;
  for (let at = 0; at < halves.length; at += 2) {
    // No entry may look like an empty slot.
    const low = (halves[at] as number) | 1;
    const high = halves[at + 1] as number;
    if ((low >>> 16) % shares !== share) continue;
    let slot = high & mask;
    for (let tries = 0; table[slot] !== 0; slot = (slot + 2) & mask) {
      if ((table[slot] === low && table[slot + 1] === high) || ++tries > MOST_TRIES) return true;
    }
    table[slot] = low;
    table[slot + 1] = high;
  }
  return false;
}

/** Whether any of the 64-bit hashes in a source comes twice. */
export async function hasRepeats(source: Source): Promise<boolean> {
  const count = source.size / HASH_BYTES;
  const shares = Math.ceil(count / HASHES_AT_ONCE);
  const table = new Int32Array(4 * 2 ** Math.ceil(Math.log2(count / shares)));
  const buffer = new ArrayBuffer(HASH_BYTES * Math.min(count, READ_HASHES));
  try {
    for (let share = 0; share < shares; share++) {
      table.fill(0);
      for (let at = 0; at < source.size; at += buffer.byteLength) {
        const bytes = new Uint8Array(buffer, 0, Math.min(buffer.byteLength, source.size - at));
        await readInto(source, at, bytes);
        if (addShare(table, new Int32Array(buffer, 0, bytes.length / 4), share, shares)) return true;
      }
    }
    return false;
  } finally {
    free(table.buffer);
  }
}
