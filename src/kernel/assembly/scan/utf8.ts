// @inline
function isContinuation(byte: u32): bool {
  return (byte & 0xc0) === 0x80;
}

// @inline
function atLeast(bytes: v128, lowest: u8): v128 {
  return i8x16.ge_u(bytes, i8x16.splat(lowest));
}

// @inline
function equals(bytes: v128, value: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(value));
}

// Marks the bytes that break UTF-8, judging each by the three before it (RFC 3629, section 4).
//   bytes             41 e2 82 41
//   must continue      .  .  1  1
//   does continue      .  .  1  .
//   result             .  .  .  1
function faultyBytes(at: usize): v128 {
  const bytes = v128.load(at);
  const before = v128.load(at - 1);
  const mustContinue = v128.or(
    atLeast(before, 0xc0),
    v128.or(atLeast(v128.load(at - 2), 0xe0), atLeast(v128.load(at - 3), 0xf0)),
  );
  const doesContinue = equals(v128.and(bytes, i8x16.splat(u8(0xc0))), 0x80);
  const neverValid = v128.or(atLeast(bytes, 0xf5), equals(v128.and(bytes, i8x16.splat(u8(0xfe))), 0xc0));
  const overlongOrSurrogate = v128.bitselect(equals(before, 0xed), equals(before, 0xe0), atLeast(bytes, 0xa0));
  const overlongOrTooHigh = v128.bitselect(equals(before, 0xf4), equals(before, 0xf0), atLeast(bytes, 0x90));
  return v128.or(
    v128.or(v128.xor(mustContinue, doesContinue), neverValid),
    v128.or(overlongOrSurrogate, overlongOrTooHigh),
  );
}

/** The length of the well-formed character that starts here, or 0. */
function characterLength(at: usize): usize {
  const lead = load<u8>(at);
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const second = load<u8>(at, 1);
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  if (lead < 0xe0) return 2;
  if (!isContinuation(load<u8>(at, 2))) return 0;
  if (lead < 0xf0) return 3;
  return isContinuation(load<u8>(at, 3)) ? 4 : 0;
}

/** The first byte from `from` on that is part of no well-formed character, or 0. A byte at a time, and exact. */
export function nextBadByte(from: usize, to: usize): usize {
  let at = from;
  while (at > from - 3 && isContinuation(load<u8>(at))) at--;
  while (at < to) {
    const length = characterLength(at);
    if (length === 0 && at >= from) return at;
    at += max<usize>(length, 1);
  }
  return 0;
}

export const ASCII = 0;
export const WELL_FORMED = 1;
/** A fault lies in the bytes or just beside them. `nextBadByte` tells which. */
export const SUSPECT = 2;

export function checkUtf8(from: usize, to: usize): i32 {
  let verdict = ASCII;
  // A character that starts before `to` may end up to three bytes past it.
  for (let block = from; block < to + 3; block += 64) {
    const firstHalf = v128.or(v128.load(block), v128.load(block, 16));
    const secondHalf = v128.or(v128.load(block, 32), v128.load(block, 48));
    if (!i8x16.bitmask(v128.or(v128.load(block - 3), v128.or(firstHalf, secondHalf)))) continue;
    for (let at = block; at < block + 64; at += 16) if (v128.any_true(faultyBytes(at))) return SUSPECT;
    verdict = WELL_FORMED;
  }
  return verdict;
}
