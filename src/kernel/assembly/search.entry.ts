// Finds text in a batch of valid JSON, and the way to each place where it stands.
import { freeAll } from './query/buffer';
import { entries, forgetBuffers, output, stack } from './query/buffers';

export { allocate } from './query/buffer';
export { findHits } from './search/hits';
export { setNeedle } from './search/needle';
export { followTrail, startTrail } from './search/trail';

// Each is the address of a buffer's start and end.
export const HITS = changetype<usize>(entries);
export const SPELLINGS = changetype<usize>(output);
export const TRAIL = changetype<usize>(stack);

/** Takes back all memory. */
export function beginTask(): void {
  freeAll();
  forgetBuffers();
}
