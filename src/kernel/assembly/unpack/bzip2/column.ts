// Reads the last column of a block's sorted rotations. A symbol is a position in the list of bytes, most recent first,
// or one digit of the length of a run of the most recent.
import { highBitsFrom } from '../bits';
import { LONGEST_CODE } from '../prefix-code';
import { choiceCount, chosenCoder, codesEnd, decodeSymbol, USED_BYTES, usedCount } from './header';
import { BLOCK, BLOCK_BYTES } from './layout';

const SYMBOLS_A_CHOICE = 50;

/** Row N moves byte N of a vector to the front: row 2 is 2 0 1 3 4 … */
const TO_FRONT = memory.data(16 * 16, 16);
for (let row = 0; row < 16; row++) {
  for (let at = 0; at < 16; at++) store<u8>(TO_FRONT + 16 * row + at, at === 0 ? row : at <= row ? at - 1 : at);
}

/** Where reading stopped. */
export let columnEnd: usize = 0;

// @inline
function moveToFront(position: i32): u8 {
  const byte = load<u8>(USED_BYTES + position);
  if (position < 16) {
    v128.store(USED_BYTES, v128.swizzle(v128.load(USED_BYTES), v128.load(TO_FRONT + 16 * position)));
  } else {
    memory.copy(USED_BYTES + 1, USED_BYTES, position);
    store<u8>(USED_BYTES, byte);
  }
  return byte;
}

/** Returns its length, or 0 if it is corrupt or runs on past `end`. */
export function readColumn(end: usize): usize {
  const limit = BLOCK + BLOCK_BYTES;
  let place = codesEnd;
  let out = BLOCK;
  let digitWeight: usize = 1;
  for (let choice = 0; choice < choiceCount && place <= end && out <= limit; choice++) {
    const coder = chosenCoder(choice);
    for (let left = SYMBOLS_A_CHOICE; left > 0 && out <= limit; left--) {
      const found = decodeSymbol(coder, highBitsFrom(place));
      const symbol = found >> 5;
      place += found & 31;
      if (found === 0 || symbol > usedCount) {
        columnEnd = found ? place : place + LONGEST_CODE;
        return found ? out - BLOCK : 0;
      }
      if (symbol > 1) {
        store<u8>(out++, moveToFront(symbol - 1));
        digitWeight = 1;
        continue;
      }
      // The digits of a run are worth 1 or 2, and come lowest first.
      const runEnd = out + (digitWeight << symbol);
      const run = v128.load8_splat(USED_BYTES);
      for (let at = out; at < min(runEnd, limit); at += 16) v128.store(at, run);
      out = runEnd;
      digitWeight <<= 1;
    }
  }
  columnEnd = place;
  return 0;
}
