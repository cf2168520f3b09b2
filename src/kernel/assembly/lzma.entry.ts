// Unpacks the chunks of LZMA2, which is what an xz block holds.
import { STEP_CORRUPT, STEP_DONE, STEP_OUT_OF_MEMORY } from './unpack/codes';
import {
  IS_LONG_REPEAT,
  IS_MATCH,
  IS_NOT_LATEST,
  IS_NOT_SECOND,
  IS_NOT_THIRD,
  IS_REPEAT,
  MATCH_LENGTHS,
  REPEAT_LENGTHS,
  readDistance,
  readLength,
  readLiteral,
  readLiteralBeside,
  resetOdds,
} from './unpack/lzma/model';
import { beginRange, endsRangeAt, inputAt, readBit } from './unpack/lzma/range';
import { beginStep, behind, copyMatch, endStep, outputStart } from './unpack/window';

export { INPUT } from './unpack/layout';
export { copyStored, outputEnd, outputStart, resetWindow } from './unpack/window';

/** In the states below this, the last symbol was a literal. */
const AFTER_MATCH: u32 = 7;

/** How many bits of the last byte, and which of the position, choose a literal's odds. */
let contextBits: u32 = 0;
let literalPhaseMask: u32 = 0;
let phaseMask: u32 = 0;

let state: u32 = 0;
// The last four distances.
let latest: usize = 0;
let second: usize = 0;
let third: usize = 0;
let fourth: usize = 0;

/** False if the byte names a model that LZMA2 does not allow. */
export function setProperties(byte: u32): bool {
  const literalPhaseBits = (byte / 9) % 5;
  contextBits = byte % 9;
  literalPhaseMask = (1 << literalPhaseBits) - 1;
  phaseMask = (1 << (byte / 45)) - 1;
  return byte < 225 && contextBits + literalPhaseBits <= 4;
}

export function resetState(): void {
  resetOdds();
  state = 0;
  latest = second = third = fourth = 1;
}

// @inline
function decodeLiteral(out: usize, position: u32): void {
  const last = behind(out, 1);
  const lastByte = last === 0 ? 0 : u32(load<u8>(last));
  const context = ((position & literalPhaseMask) << contextBits) + (lastByte >> (8 - contextBits));
  store<u8>(
    out,
    state < AFTER_MATCH ? readLiteral(context) : readLiteralBeside(context, load<u8>(behind(out, latest))),
  );
  state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
}

/** Moves the second, third or fourth distance to the front. */
// @inline
function recallDistance(): void {
  let distance = second;
  if (readBit(IS_NOT_SECOND + 2 * state)) {
    distance = third;
    if (readBit(IS_NOT_THIRD + 2 * state)) {
      distance = fourth;
      fourth = third;
    }
    third = second;
  }
  second = latest;
  latest = distance;
}

/** Returns its length, and leaves its distance in `latest`. */
// @inline
function decodeMatch(phase: u32): u32 {
  const wasLiteral = state < AFTER_MATCH;
  if (!readBit(IS_REPEAT + 2 * state)) {
    const length = readLength(MATCH_LENGTHS, phase);
    fourth = third;
    third = second;
    second = latest;
    latest = readDistance(length) + 1;
    state = wasLiteral ? 7 : 10;
    return length;
  }
  if (readBit(IS_NOT_LATEST + 2 * state)) {
    recallDistance();
  } else if (!readBit(IS_LONG_REPEAT + 2 * (16 * state + phase))) {
    state = wasLiteral ? 9 : 11;
    return 1;
  }
  state = wasLiteral ? 8 : 11;
  return readLength(REPEAT_LENGTHS, phase);
}

/** `position` is how many bytes have come out since the window was reset; only its low bits count. */
export function decodeChunk(from: usize, length: usize, unpackedLength: usize, position: u32): i32 {
  if (beginStep(unpackedLength) !== STEP_DONE) return STEP_OUT_OF_MEMORY;
  if (!beginRange(from)) return STEP_CORRUPT;
  const end = from + length;
  const limit = outputStart + unpackedLength;
  const shift = position - u32(outputStart);
  let out = outputStart;
  while (out < limit && inputAt <= end) {
    const phase = (u32(out) + shift) & phaseMask;
    if (!readBit(IS_MATCH + 2 * (16 * state + phase))) {
      decodeLiteral(out, u32(out) + shift);
      out++;
      continue;
    }
    const matchLength = decodeMatch(phase);
    if (latest === 0 || out + matchLength > limit || !copyMatch(out, latest, matchLength)) return STEP_CORRUPT;
    out += matchLength;
  }
  if (!endsRangeAt(end)) return STEP_CORRUPT;
  endStep(out);
  return STEP_DONE;
}
