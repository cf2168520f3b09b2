// Undoes the Burrows-Wheeler transform. The Nth "a" of the last column is the Nth "a" of the first, which is the same
// bytes sorted; that links each rotation to the one that starts a byte sooner, and so all of them in a ring.
import { BACKWARD_LINKS, BLOCK, FORWARD_LINKS } from './layout';

const NEXT_ROWS = memory.data(4 * 256, 4);

/** A link is a row times 256, plus the byte that is passed on the way to it. */
function link(length: usize): void {
  memory.fill(NEXT_ROWS, 0, 4 * 256);
  for (let row: usize = 0; row < length; row++) {
    const count = NEXT_ROWS + 4 * u32(load<u8>(BLOCK + row));
    store<u32>(count, load<u32>(count) + 1);
  }
  for (let at = NEXT_ROWS, first: u32 = 0; at < NEXT_ROWS + 4 * 256; at += 4) {
    const count = load<u32>(at);
    store<u32>(at, first);
    first += count;
  }
  for (let row: usize = 0; row < length; row++) {
    const byte = u32(load<u8>(BLOCK + row));
    const sooner = load<u32>(NEXT_ROWS + 4 * byte);
    store<u32>(NEXT_ROWS + 4 * byte, sooner + 1);
    store<u32>(BACKWARD_LINKS + 4 * row, (sooner << 8) | byte);
    store<u32>(FORWARD_LINKS + 4 * sooner, (row << 8) | byte);
  }
}

/** `origin` is the row of the block itself. Each link misses the cache, so the ring is walked from both ends at once. */
export function unsort(length: usize, origin: u32): void {
  link(length);
  let forward = origin << 8;
  let backward = origin << 8;
  for (let first = BLOCK, last = BLOCK + length - 1; first <= last; first++, last--) {
    forward = load<u32>(FORWARD_LINKS + 4 * (forward >> 8));
    backward = load<u32>(BACKWARD_LINKS + 4 * (backward >> 8));
    store<u8>(first, forward);
    store<u8>(last, backward);
  }
}
