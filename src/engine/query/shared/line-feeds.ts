import { LINE_FEED } from '../../../kernel/assembly/scan/bytes.ts';

const ONES = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;
const LINE_FEEDS = LINE_FEED * ONES;

/** Gives the first line feed from an offset on, or -1. `indexOf` takes a byte at a time, and this takes eight. */
export function lineFeedFinder(bytes: Uint8Array): (from: number) => number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return (from) => findLineFeed(bytes, words, from);
}

function findLineFeed(bytes: Uint8Array, words: DataView, from: number): number {
  const { length } = bytes;
  let at = from;
  for (; at + 8 <= length; at += 8) {
    // A line feed becomes zero, the only byte whose high bit is clear and is set by taking one away.
    const low = words.getInt32(at, true) ^ LINE_FEEDS;
    const high = words.getInt32(at + 4, true) ^ LINE_FEEDS;
    if ((((low - ONES) & ~low) | ((high - ONES) & ~high)) & HIGH_BITS) break;
  }
  for (; at < length; at++) if (bytes[at] === LINE_FEED) return at;
  return -1;
}

export function countLines(bytes: Uint8Array): number {
  const next = lineFeedFinder(bytes);
  let count = 0;
  for (let at = next(0); at >= 0; at = next(at + 1)) count++;
  return count;
}
