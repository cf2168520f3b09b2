import { isAscii } from 'node:buffer';
import { CARRIAGE_RETURN, LINE_FEED, SPACE, TAB } from '../../kernel/assembly/scan/bytes.ts';

const BLOCK_BYTES = 4096;
const EXACT_CHARACTERS = 4096;
const BLOCKS_PER_SAMPLE = 64;

/** Adds the characters beyond ASCII in UTF-8. Once there are many it only takes samples, to keep up with a pipe. */
export function addWideCharacters(before: number, bytes: Uint8Array): number {
  let count = before;
  for (let start = 0; start < bytes.length; ) {
    const weight =
      count < EXACT_CHARACTERS ? 1 : Math.min(BLOCKS_PER_SAMPLE, Math.ceil((bytes.length - start) / BLOCK_BYTES));
    const block = bytes.subarray(start, start + BLOCK_BYTES);
    if (!isAscii(block)) for (let at = 0; at < block.length; at++) if ((block[at] as number) >= 0xc0) count += weight;
    start += weight * BLOCK_BYTES;
  }
  return count;
}

/** Whether it is nothing but JSON's white space. */
export const isBlank = (bytes: Uint8Array) =>
  bytes.every((byte) => byte === SPACE || byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === TAB);
