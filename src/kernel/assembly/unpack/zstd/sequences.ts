// The second section of a block: sequences, each so many literals and then a match (RFC 8878, section 3.1.1.4).
import { bitsBefore, highest } from '../bits';
import { ZSTD_BLOCK_BYTES } from '../codes';
import { copyForward, copyMatch, endStep, outputStart } from '../window';
import { literalsEnd, literalsStart } from './literals';
import { forgetSequenceTables, LITERAL_COUNTS, MATCH_LENGTHS, OFFSETS, readSequenceTables } from './sequence-tables';
import { accuracyOf, backwardStart, baseOf, choiceBitsOf, extraBitsOf, nextState, stateAt } from './states';

// The last three distances, which offsets of 1 to 3 stand for.
let latest: usize = 0;
let second: usize = 0;
let third: usize = 0;

export function forgetSequences(): void {
  forgetSequenceTables();
  latest = 1;
  second = 4;
  third = 8;
}

/** Without literals the latest distance would only lengthen the last match, so the three choices move up by one. */
// @inline
function distanceOf(offset: usize, literalCount: usize): usize {
  let distance = offset - 3;
  if (offset <= 3) {
    const choice = offset + usize(literalCount === 0);
    if (choice === 1) return latest;
    distance = choice === 2 ? second : choice === 3 ? third : latest - 1;
    if (choice === 2) second = third;
  }
  third = second;
  second = latest;
  latest = distance;
  return distance;
}

function finishBlock(out: usize, literal: usize): bool {
  const count = literalsEnd - literal;
  if (out + count > outputStart + ZSTD_BLOCK_BYTES) return false;
  memory.copy(out, literal, count);
  endStep(out + count);
  return true;
}

function runSequences(start: usize, end: usize, count: i32): bool {
  let place = backwardStart(start, end);
  if (place === 0) return false;
  let literals = stateAt(LITERAL_COUNTS, highest(bitsBefore(place), accuracyOf(LITERAL_COUNTS)));
  place -= accuracyOf(LITERAL_COUNTS);
  let offsets = stateAt(OFFSETS, highest(bitsBefore(place), accuracyOf(OFFSETS)));
  place -= accuracyOf(OFFSETS);
  let lengths = stateAt(MATCH_LENGTHS, highest(bitsBefore(place), accuracyOf(MATCH_LENGTHS)));
  place -= accuracyOf(MATCH_LENGTHS);

  const limit = outputStart + ZSTD_BLOCK_BYTES;
  let out = outputStart;
  let literal = literalsStart;
  for (let left = count; left > 0; left--) {
    // A sequence takes up to 89 bits, so it needs two loads.
    let bits = bitsBefore(place);
    const offset = baseOf(offsets) + highest(bits, extraBitsOf(offsets));
    const length = baseOf(lengths) + highest(bits << extraBitsOf(offsets), extraBitsOf(lengths));
    place -= extraBitsOf(offsets) + extraBitsOf(lengths);
    bits = bitsBefore(place);
    let used = extraBitsOf(literals);
    const literalCount = baseOf(literals) + highest(bits, used);
    if (left > 1) {
      const forLiterals = choiceBitsOf(literals);
      const forLengths = choiceBitsOf(lengths);
      const forOffsets = choiceBitsOf(offsets);
      literals = nextState(LITERAL_COUNTS, literals, highest(bits << used, forLiterals));
      used += forLiterals;
      lengths = nextState(MATCH_LENGTHS, lengths, highest(bits << used, forLengths));
      used += forLengths;
      offsets = nextState(OFFSETS, offsets, highest(bits << used, forOffsets));
      used += forOffsets;
    }
    place -= used;

    if (place < start << 3 || literal + literalCount > literalsEnd || out + literalCount + length > limit) return false;
    copyForward(out, literal, literalCount);
    out += literalCount;
    literal += literalCount;
    const distance = distanceOf(offset, literalCount);
    if (distance === 0 || !copyMatch(out, distance, length)) return false;
    out += length;
  }
  return place === start << 3 && finishBlock(out, literal);
}

/** Writes the block, once its literals have been read. False if it is corrupt. */
export function decodeSequences(from: usize, end: usize): bool {
  let count = i32(load<u8>(from));
  let at = from + 1;
  if (count === 255) {
    count = 0x7f00 + i32(load<u16>(at));
    at += 2;
  } else if (count >= 128) {
    count = ((count - 128) << 8) + i32(load<u8>(at++));
  }
  if (count === 0) return at === end && finishBlock(outputStart, literalsStart);
  const start = readSequenceTables(at);
  return start !== 0 && runSequences(start, end, count);
}
