// The recent output that matches copy from. It is a ring, written a step at a time; no step runs over the ring's end.
import { STEP_DONE, STEP_OUT_OF_MEMORY } from './codes';
import { OUTPUT, reserve } from './layout';

/** Copies go 16 bytes at a time, and may write up to 32 past their end. */
const OVERSHOOT: usize = 64;

/** Row N repeats the first N bytes of a vector: row 3 is 0 1 2 0 1 2 … */
const REPEATS = memory.data(16 * 16, 16);
for (let at = 16; at < 16 * 16; at++) store<u8>(REPEATS + at, (at & 15) % (at >> 4));

/** What the last step wrote. */
export let outputStart: usize = 0;
export let outputEnd: usize = 0;

let windowBytes: usize = 0;
/** Where the ring turned back to its start, or 0 in its first lap. */
let lapEnd: usize = 0;

/** Forgets all output. Memory is taken only as it is filled, so a short text costs little whatever window it claims. */
export function resetWindow(bytes: usize): void {
  windowBytes = bytes;
  outputStart = outputEnd = OUTPUT;
  lapEnd = 0;
}

/** Makes room for a step of up to so many bytes, from `outputStart` on. */
export function beginStep(bytes: usize): i32 {
  if (outputEnd - OUTPUT >= windowBytes + OVERSHOOT) {
    lapEnd = outputEnd;
    outputEnd = OUTPUT;
  }
  outputStart = outputEnd;
  return reserve(outputStart + bytes + OVERSHOOT) ? STEP_DONE : STEP_OUT_OF_MEMORY;
}

export function endStep(out: usize): void {
  outputEnd = out;
}

/** A step that copies bytes which are stored as they are. */
export function copyStored(from: usize, length: usize): i32 {
  if (beginStep(length) !== STEP_DONE) return STEP_OUT_OF_MEMORY;
  memory.copy(outputStart, from, length);
  endStep(outputStart + length);
  return STEP_DONE;
}

/** The two stretches must be at least 16 bytes apart. */
// @inline
export function copyForward(out: usize, from: usize, length: usize): void {
  v128.store(out, v128.load(from));
  v128.store(out, v128.load(from, 16), 16);
  for (let at: usize = 32; at < length; at += 16) v128.store(out + at, v128.load(from + at));
}

/** Where the byte lies that was written `distance` before `out`, or 0 if the window does not reach it. */
// @inline
export function behind(out: usize, distance: usize): usize {
  const inLap = out - OUTPUT;
  if (distance <= inLap) return out - distance;
  return lapEnd !== 0 && distance <= windowBytes ? lapEnd - (distance - inLap) : 0;
}

function repeatShort(out: usize, distance: usize, length: usize): void {
  const pattern = v128.swizzle(v128.load(out - distance), v128.load(REPEATS + 16 * distance));
  const stride = 16 - (16 % distance);
  for (let at: usize = 0; at < length; at += stride) v128.store(out + at, pattern);
}

function copyFromLastLap(out: usize, distance: usize, length: usize): bool {
  const from = behind(out, distance);
  if (from === 0) return false;
  const inLastLap = min(length, lapEnd - from);
  copyForward(out, from, inLastLap);
  for (let at = inLastLap; at < length; at++) store<u8>(out + at, load<u8>(OUTPUT + at - inLastLap));
  return true;
}

/** False if the window does not reach that far. `distance` is at least 1. */
// @inline
export function copyMatch(out: usize, distance: usize, length: usize): bool {
  if (distance > out - OUTPUT) return copyFromLastLap(out, distance, length);
  if (distance >= 16) copyForward(out, out - distance, length);
  else repeatShort(out, distance, length);
  return true;
}
