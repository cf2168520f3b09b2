// Unpacks the blocks of a zstd frame (RFC 8878). Addresses are unsigned, so a window of 2 GiB fits.
import { STEP_CORRUPT, STEP_DONE, STEP_OUT_OF_MEMORY, ZSTD_BLOCK_BYTES } from './unpack/codes';
import { beginStep, endStep, outputStart, resetWindow } from './unpack/window';
import { forgetLiteralCode, readLiterals } from './unpack/zstd/literals';
import { decodeSequences, forgetSequences } from './unpack/zstd/sequences';

export { INPUT } from './unpack/layout';
export { copyStored, outputEnd, outputStart } from './unpack/window';

export function beginFrame(windowBytes: usize): void {
  resetWindow(windowBytes);
  forgetLiteralCode();
  forgetSequences();
}

export function repeatByte(from: usize, count: usize): i32 {
  if (beginStep(count) !== STEP_DONE) return STEP_OUT_OF_MEMORY;
  memory.fill(outputStart, load<u8>(from), count);
  endStep(outputStart + count);
  return STEP_DONE;
}

export function decodeBlock(from: usize, length: usize): i32 {
  if (beginStep(ZSTD_BLOCK_BYTES) !== STEP_DONE) return STEP_OUT_OF_MEMORY;
  const end = from + length;
  const sequences = readLiterals(from, end);
  return sequences !== 0 && sequences < end && decodeSequences(sequences, end) ? STEP_DONE : STEP_CORRUPT;
}
