// Moves over JSON that is known to be valid, so nothing here checks for the end of the input.
import { BACKSLASH, CASE_BIT, CLOSE_BRACE, COMMA, OPEN_BRACE, QUOTE, SPACE } from '../scan/bytes';
import { betweenQuotes, escapeStarts, mask } from '../scan/tokenize';

// Loaded from memory, as V8 rebuilds a constant vector at every use.
const SPLATS = memory.data(16 * 128, 16);
for (let byte: usize = 0; byte < 128; byte++) memory.fill(SPLATS + 16 * byte, u8(byte), 16);

// @inline
export function splat(byte: i32): v128 {
  return v128.load(SPLATS + 16 * byte);
}

// @inline
export function skipSpace(at: usize): usize {
  while (i32(load<u8>(at)) <= SPACE) at++;
  return at;
}

/** The first quote or backslash. */
// @inline
export function findStringStop(at: usize): usize {
  let stops = 0;
  at -= 16;
  do {
    at += 16;
    const bytes = v128.load(at);
    stops = i8x16.bitmask(v128.or(i8x16.eq(bytes, splat(QUOTE)), i8x16.eq(bytes, splat(BACKSLASH))));
  } while (!stops);
  return at + ctz(stops);
}

/** From inside a string to just past its closing quote. */
// @inline
export function skipString(at: usize): usize {
  at = findStringStop(at);
  while (load<u8>(at) === BACKSLASH) at = findStringStop(at + 2);
  return at + 1;
}

/** An atom ends at white space, a quote, a comma or a bracket. */
// @inline
function skipAtom(at: usize): usize {
  let stops = 0;
  at -= 16;
  do {
    at += 16;
    const bytes = v128.load(at);
    const brackets = i8x16.gt_s(v128.or(bytes, splat(CASE_BIT)), splat(OPEN_BRACE - 1));
    const others = v128.or(i8x16.lt_s(bytes, splat(QUOTE + 1)), i8x16.eq(bytes, splat(COMMA)));
    stops = i8x16.bitmask(v128.or(brackets, others));
  } while (!stops);
  return at + ctz(stops);
}

// @inline
export function maskOf(a: v128, b: v128, c: v128, d: v128, byte: i32): u64 {
  const wanted = splat(byte);
  return mask(i8x16.eq(a, wanted), i8x16.eq(b, wanted), i8x16.eq(c, wanted), i8x16.eq(d, wanted));
}

let stringCarry: u64 = 0;
let escapeCarry: u64 = 0;

// @inline
export function startBlocks(): void {
  stringCarry = 0;
  escapeCarry = 0;
}

/** Marks the bytes inside strings in the next block of 64. */
// @inline
export function stringMask(a: v128, b: v128, c: v128, d: v128): u64 {
  let quotes = maskOf(a, b, c, d, QUOTE);
  const backslash = splat(BACKSLASH);
  const inFirstHalf = v128.or(i8x16.eq(a, backslash), i8x16.eq(b, backslash));
  const inSecondHalf = v128.or(i8x16.eq(c, backslash), i8x16.eq(d, backslash));
  if (v128.any_true(v128.or(inFirstHalf, inSecondHalf)) || escapeCarry) {
    const escapes = escapeStarts(maskOf(a, b, c, d, BACKSLASH) & ~escapeCarry);
    quotes &= ~((escapes << 1) | escapeCarry);
    escapeCarry = escapes >> 63;
  }
  const strings = betweenQuotes(quotes) ^ stringCarry;
  stringCarry = u64(i64(strings) >> 63);
  return strings;
}

// Counts brackets a block at a time, and looks at them one by one only where the depth could reach zero.
//   text    a":[1],"b":"]"}}
//   opens   ...1............
//   closes  .....1........11
function skipContainer(start: usize): usize {
  let depth: u64 = 1;
  startBlocks();
  let block = start + 1;
  while (true) {
    let a = v128.load(block, 0);
    let b = v128.load(block, 16);
    let c = v128.load(block, 32);
    let d = v128.load(block, 48);
    const outside = ~stringMask(a, b, c, d);
    const caseBit = splat(CASE_BIT);
    a = v128.or(a, caseBit);
    b = v128.or(b, caseBit);
    c = v128.or(c, caseBit);
    d = v128.or(d, caseBit);
    const opens = maskOf(a, b, c, d, OPEN_BRACE) & outside;
    let closes = maskOf(a, b, c, d, CLOSE_BRACE) & outside;
    if (popcnt(closes) < depth) {
      depth -= popcnt(closes);
    } else {
      for (; closes; closes &= closes - 1) {
        const opensBefore = popcnt(opens & ((closes & -closes) - 1));
        if (--depth + opensBefore === 0) return block + usize(ctz(closes)) + 1;
      }
    }
    depth += popcnt(opens);
    block += 64;
  }
}

// @inline
export function skipValue(at: usize): usize {
  const first = load<u8>(at);
  if (first === QUOTE) return skipString(at + 1);
  return (first | CASE_BIT) === OPEN_BRACE ? skipContainer(at) : skipAtom(at);
}

/** From the end of a key to the start of its value. */
// @inline
export function skipColon(at: usize): usize {
  return skipSpace(skipSpace(at) + 1);
}

/** From an opening bracket's far side, or a child's end, to the next child or the closing bracket. */
// @inline
export function skipComma(at: usize): usize {
  at = skipSpace(at);
  return load<u8>(at) === COMMA ? skipSpace(at + 1) : at;
}

// @inline
export function isClosing(at: usize): bool {
  return (load<u8>(at) | CASE_BIT) === CLOSE_BRACE;
}
