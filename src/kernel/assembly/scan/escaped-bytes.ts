// Looks for UTF-8 that was escaped byte by byte, as in `caf\u00c3\u00a9`.
import { CASE_BIT } from './bytes';

/** `\u00`, as it loads. */
const BYTE_ESCAPE = 0x3030755c;

/** Escapes that pair up as the bytes of UTF-8 do, less those that could not be such a byte there. */
export let escapedBytesScore = 0;
export let firstEscapedBytesAt: usize = 0;

export function resetEscapedBytes(): void {
  escapedBytesScore = 0;
  firstEscapedBytesAt = 0;
}

/** The first hexadecimal digit of the byte that an escape stands for, in lower case; or 0 if it is no such escape. */
// @inline
function highDigit(backslash: usize): i32 {
  return load<u32>(backslash) === BYTE_ESCAPE ? load<u8>(backslash, 4) | CASE_BIT : 0;
}

/** Give it each `\u` escape. */
export function weighEscape(backslash: usize): void {
  const digit = highDigit(backslash);
  // Below c, a byte is ASCII or goes on from another.
  if (digit !== 0 && digit < 0x63) return;
  const next = digit === 0 ? 0 : highDigit(backslash + 6);
  // 8, 9, a or b
  const isPair = next >= 0x38 && next <= 0x62;
  escapedBytesScore += isPair ? 1 : -1;
  if (isPair && firstEscapedBytesAt === 0) firstEscapedBytesAt = backslash;
}
