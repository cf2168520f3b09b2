// After a decoder's tables come its packed input and then its output, which grows the memory as it needs.
import { INPUT_BYTES } from './codes';

/** Decoders test for the ends of their input only now and then, and on corrupt data may read this far past either. */
const MARGIN: usize = 1 << 18;
/** Growing is costly, and pages that are never touched cost nothing. */
const SPARE_PAGES = 64;

export const INPUT: usize = (__heap_base + MARGIN) & ~63;
export const OUTPUT: usize = INPUT + INPUT_BYTES + MARGIN;

/** Whether the memory reaches `end`, or could be grown to. */
export function reserve(end: usize): bool {
  const missing = i32(end >> 16) + 1 - memory.size();
  return missing <= 0 || memory.grow(missing + SPARE_PAGES) >= 0;
}

reserve(OUTPUT);
