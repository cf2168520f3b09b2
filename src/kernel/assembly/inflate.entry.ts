// Unpacks Deflate (RFC 1951) and Deflate64. A symbol counts only if all its bits are in the input, so a step can stop
// anywhere, and data that is cut off gives no byte that it did not hold.
import { bitsFrom, lowest } from './unpack/bits';
import { STEP_CORRUPT, STEP_DONE, STEP_NEEDS_INPUT, STEP_OUT_OF_MEMORY, STEP_PAUSED } from './unpack/codes';
import { codesEnd, readCodes, useFixedCodes } from './unpack/deflate/header';
import {
  DISTANCES,
  defineSymbols,
  END_OF_BLOCK,
  LENGTHS,
  LITERAL,
  lookUp,
  lookUpSlowly,
  MATCH,
  numberOf,
} from './unpack/deflate/tables';
import { beginStep, copyMatch, endStep, outputEnd, outputStart, resetWindow } from './unpack/window';

export { INPUT } from './unpack/layout';
export { defineSymbols, outputEnd, outputStart };

const WINDOW_BYTES = 1 << 16;
const STEP_BYTES = 1 << 18;
const LONGEST_MATCH = 65538;

const BETWEEN_BLOCKS = 0;
const IN_STORED_BLOCK = 1;
const IN_CODED_BLOCK = 2;

let state = BETWEEN_BLOCKS;
let isLastBlock = false;
let storedLeft: usize = 0;

/** How far the input has been used, in bits. */
export let place: usize = 0;

export function beginStream(): void {
  resetWindow(WINDOW_BYTES);
  state = BETWEEN_BLOCKS;
  isLastBlock = false;
}

function readBlockHeader(end: usize): i32 {
  const header = lowest(bitsFrom(place), 3);
  const type = header >> 1;
  let next = place + 3;
  let isSound = type !== 3;
  if (type === 0) {
    next = ((next + 7) & ~7) + 32;
    storedLeft = load<u16>((next >> 3) - 4);
    isSound = (storedLeft ^ load<u16>((next >> 3) - 2)) === 0xffff;
  } else if (type === 1) {
    useFixedCodes();
  } else if (type === 2) {
    isSound = readCodes(next);
    next = codesEnd;
  }
  if (next > end) return STEP_NEEDS_INPUT;
  if (!isSound) return STEP_CORRUPT;
  place = next;
  isLastBlock = (header & 1) === 1;
  state = type === 0 ? IN_STORED_BLOCK : IN_CODED_BLOCK;
  return STEP_DONE;
}

function copyStoredBlock(end: usize): i32 {
  const length = min(storedLeft, (end - place) >> 3);
  memory.copy(outputEnd, place >> 3, length);
  endStep(outputEnd + length);
  place += length << 3;
  storedLeft -= length;
  return storedLeft === 0 ? STEP_DONE : STEP_NEEDS_INPUT;
}

// @inline
function stop(at: usize, out: usize, outcome: i32): i32 {
  place = at;
  endStep(out);
  return outcome;
}

function decodeBlock(end: usize, limit: usize): i32 {
  let at = place;
  let out = outputEnd;
  while (out < limit) {
    let bits = bitsFrom(at);
    let entry = lookUp(LENGTHS, bits);
    // One load has the bits for two short literals and then for any length.
    if (entry & LITERAL && at + 32 <= end) {
      store<u8>(out++, entry >> 16);
      at += entry & 0xff;
      bits >>= entry;
      entry = lookUp(LENGTHS, bits);
      if (entry & LITERAL) {
        store<u8>(out++, entry >> 16);
        at += entry & 0xff;
        bits >>= entry;
        entry = lookUp(LENGTHS, bits);
      }
    }
    if (entry === 0) entry = lookUpSlowly(LENGTHS, bits);
    let next = at + (entry & 0xff);
    if (next > end) return stop(at, out, STEP_NEEDS_INPUT);

    if (entry & MATCH) {
      const length = numberOf(entry, bits);
      bits = bitsFrom(next);
      entry = lookUp(DISTANCES, bits);
      if (entry === 0) entry = lookUpSlowly(DISTANCES, bits);
      next += entry & 0xff;
      if (next > end) return stop(at, out, STEP_NEEDS_INPUT);
      if (!(entry & MATCH) || !copyMatch(out, numberOf(entry, bits), length)) return stop(at, out, STEP_CORRUPT);
      out += length;
    } else if (entry & LITERAL) {
      store<u8>(out++, entry >> 16);
    } else {
      return stop(next, out, entry & END_OF_BLOCK ? STEP_DONE : STEP_CORRUPT);
    }
    at = next;
  }
  return stop(at, out, STEP_PAUSED);
}

/** Unpacks from a place in the input up to the address `inputEnd`. Whatever it returns, its output is good. */
export function inflate(from: usize, inputEnd: usize): i32 {
  if (beginStep(STEP_BYTES + LONGEST_MATCH + 2) !== STEP_DONE) return STEP_OUT_OF_MEMORY;
  const end = inputEnd << 3;
  const limit = outputStart + STEP_BYTES;
  place = from;
  while (outputEnd < limit) {
    let outcome = state === BETWEEN_BLOCKS ? readBlockHeader(end) : STEP_DONE;
    if (outcome === STEP_DONE) outcome = state === IN_STORED_BLOCK ? copyStoredBlock(end) : decodeBlock(end, limit);
    if (outcome !== STEP_DONE || isLastBlock) return outcome;
    state = BETWEEN_BLOCKS;
  }
  return STEP_PAUSED;
}
