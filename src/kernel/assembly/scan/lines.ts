// Keeps count of lines and characters, so that any offset can be told as a line and a column.
import { LINE_FEED } from './bytes';
import { mask } from './tokenize';

export let lineBreaks = 0;
/** Characters since the last line break, or since the reset. */
export let lastLineLength = 0;

export function resetLines(): void {
  lineBreaks = 0;
  lastLineLength = 0;
}

/** Counts the bytes that have `value` in the bits of `bits`. */
function countBytes(from: usize, to: usize, bits: u8, value: u8): i32 {
  const kept = i8x16.splat(bits);
  const wanted = i8x16.splat(value);
  let count: u64 = 0;
  for (let block = from; block < to; block += 64) {
    const a = i8x16.eq(v128.and(v128.load(block, 0), kept), wanted);
    const b = i8x16.eq(v128.and(v128.load(block, 16), kept), wanted);
    const c = i8x16.eq(v128.and(v128.load(block, 32), kept), wanted);
    const d = i8x16.eq(v128.and(v128.load(block, 48), kept), wanted);
    count += popcnt(mask(a, b, c, d) << u64(max<isize>(0, isize(block + 64 - to))));
  }
  return i32(count);
}

export function countLines(from: usize, to: usize, isAscii: bool): void {
  const breaks = countBytes(from, to, 0xff, u8(LINE_FEED));
  let lineStart = from;
  if (breaks > 0) {
    lineStart = to;
    while (load<u8>(lineStart - 1) !== LINE_FEED) lineStart--;
    lineBreaks += breaks;
    lastLineLength = 0;
  }
  const continuationBytes = isAscii ? 0 : countBytes(lineStart, to, 0xc0, 0x80);
  lastLineLength += i32(to - lineStart) - continuationBytes;
}
