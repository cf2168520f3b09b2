// The Huffman code of a block's literals (RFC 8878, section 4.2).
import { bitsBefore, highest } from '../bits';
import { accuracyOf, backwardStart, baseOf, choiceBitsOf, nextState, readTable, stateAt, TABLE_BYTES } from './states';

const LONGEST_CODE = 11;
const WEIGHT_SYMBOLS = LONGEST_CODE + 1;
const WEIGHT_TABLE = memory.data(TABLE_BYTES, 8);
const NO_EXTRA_BITS = memory.data(WEIGHT_SYMBOLS);
const WEIGHTS = memory.data(258);
/** By the next 11 bits: the code's length in the low byte, and the literal in the high one. */
const TABLE = memory.data(2 << LONGEST_CODE, 2);

/** Two states take turns, until one asks for more bits than there are. Returns how many weights there are, or 0. */
function unpackWeights(from: usize, end: usize): i32 {
  const start = readTable(WEIGHT_TABLE, from, WEIGHT_SYMBOLS, 6, 0, NO_EXTRA_BITS);
  if (start === 0) return 0;
  let place = backwardStart(start, end);
  if (place === 0) return 0;
  const accuracy = accuracyOf(WEIGHT_TABLE);
  let state = stateAt(WEIGHT_TABLE, highest(bitsBefore(place), accuracy));
  let other = stateAt(WEIGHT_TABLE, highest(bitsBefore(place - accuracy), accuracy));
  place -= 2 * accuracy;
  if (place < start << 3) return 0;
  for (let count = 0; count < 254; count++) {
    store<u8>(WEIGHTS + count, baseOf(state));
    const next = nextState(WEIGHT_TABLE, state, highest(bitsBefore(place), choiceBitsOf(state)));
    place -= choiceBitsOf(state);
    if (place < start << 3) {
      store<u8>(WEIGHTS + count + 1, baseOf(other));
      return count + 2;
    }
    state = other;
    other = next;
  }
  return 0;
}

/** A weight W takes 2^(W-1) shares of the table. The last literal's is not given: it brings the sum to a power of 2. */
function buildFromWeights(given: i32): bool {
  let sum = 0;
  for (let literal = 0; literal < given; literal++) sum += (1 << i32(load<u8>(WEIGHTS + literal))) >> 1;
  const longest = 32 - clz(sum);
  const rest = (1 << longest) - sum;
  if (sum === 0 || longest > LONGEST_CODE || popcnt(rest) !== 1) return false;
  store<u8>(WEIGHTS + given, ctz(rest) + 1);

  let slot = TABLE;
  for (let weight = 1; weight <= longest; weight++) {
    const length = longest + 1 - weight;
    for (let literal = 0; literal <= given; literal++) {
      if (i32(load<u8>(WEIGHTS + literal)) !== weight) continue;
      const end = slot + (2 << (LONGEST_CODE - length));
      for (; slot < end; slot += 2) store<u16>(slot, (literal << 8) | length);
    }
  }
  return true;
}

/** Returns the address after the code's description, or 0 if it is corrupt. */
export function readHuffmanCode(from: usize): usize {
  const header = i32(load<u8>(from));
  if (header < 128) return buildFromWeights(unpackWeights(from + 1, from + 1 + header)) ? from + 1 + header : 0;
  const given = header - 127;
  for (let at = 0; at < given; at++) store<u8>(WEIGHTS + at, (load<u8>(from + 1 + (at >> 1)) >> (at & 1 ? 0 : 4)) & 15);
  return buildFromWeights(given) ? from + 1 + ((given + 1) >> 1) : 0;
}

/** Writes one literal, and gives the length of its code. */
// @inline
function decodeOne(bits: u64, out: usize): u32 {
  const slot = TABLE + 2 * u32(bits >> (64 - LONGEST_CODE));
  store<u8>(out, load<u8>(slot, 1));
  return load<u8>(slot);
}

// @inline
function decodeFour(place: usize, out: usize): usize {
  const bits = bitsBefore(place);
  let used = decodeOne(bits, out);
  used += decodeOne(bits << used, out + 1);
  used += decodeOne(bits << used, out + 2);
  return place - used - decodeOne(bits << used, out + 3);
}

/** Whether the literals up to `outEnd` use up the stream exactly. */
function finishStream(start: usize, from: usize, out: usize, outEnd: usize): bool {
  let place = from;
  for (let at = out; at < outEnd; at++) place -= decodeOne(bitsBefore(place), at);
  return place === start << 3;
}

export function decodeOneStream(start: usize, end: usize, out: usize, count: usize): bool {
  const place = backwardStart(start, end);
  return place !== 0 && finishStream(start, place, out, out + count);
}

/** The streams are decoded side by side, as each literal has to wait for the one before it in its own. */
export function decodeFourStreams(from: usize, end: usize, out: usize, count: usize): bool {
  const startA = from + 6;
  const startB = startA + load<u16>(from);
  const startC = startB + load<u16>(from, 2);
  const startD = startC + load<u16>(from, 4);
  const share = (count + 3) >> 2;
  if (startD >= end || share * 3 > count) return false;
  let a = backwardStart(startA, startB);
  let b = backwardStart(startB, startC);
  let c = backwardStart(startC, startD);
  let d = backwardStart(startD, end);
  if (a === 0 || b === 0 || c === 0 || d === 0) return false;

  let at = out;
  for (const lastEnd = out + count - 3 * share; at + 4 <= lastEnd; at += 4) {
    a = decodeFour(a, at);
    b = decodeFour(b, at + share);
    c = decodeFour(c, at + 2 * share);
    d = decodeFour(d, at + 3 * share);
  }
  return (
    finishStream(startA, a, at, out + share) &&
    finishStream(startB, b, at + share, out + 2 * share) &&
    finishStream(startC, c, at + 2 * share, out + 3 * share) &&
    finishStream(startD, d, at + 3 * share, out + count)
  );
}
