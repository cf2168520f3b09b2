// Finds where each value of valid JSON lies, for the jq evaluator. The tape's form is told in the engine's tape.ts.
// Keys and scalars need no branch: their starts and ends are simply written down as they come.
//   text      {"a":12,"b":[]}
//   starts    .1...1..1......
//   ends      ....1..1...1...
//   brackets  1...........111
import { ESCAPED_KEYS, UNTIDY } from './query/codes';
import { maskOf, skipSpace, skipString, splat, startBlocks, stringMask } from './query/skip';
import { BACKSLASH, CASE_BIT, CLOSE_BRACE, COLON, COMMA, OPEN_BRACE, SPACE } from './scan/bytes';
import { mask } from './scan/tokenize';

/** A space, two quotes and a digit, at which any look past the end of the text stops. */
const SENTINEL: u32 = 0x30222220;
const LETTER_E = 0x45;
const LETTER_I = 0x49;
const LETTER_N = 0x4e;

/** How many bytes the whole values took. */
export let bytesRead: usize = 0;
/** Whether no container among them is untidy. */
export let isTidy = true;

export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}

// @inline
function capitals(bytes: v128): v128 {
  const startsWord = v128.or(i8x16.eq(bytes, splat(LETTER_N)), i8x16.eq(bytes, splat(LETTER_I)));
  return v128.or(startsWord, i8x16.eq(bytes, splat(LETTER_E)));
}

// @inline
function separators(bytes: v128): v128 {
  return v128.or(i8x16.eq(bytes, splat(COMMA)), i8x16.eq(bytes, splat(COLON)));
}

// @inline
function brackets(bytes: v128): v128 {
  const curly = v128.or(bytes, splat(CASE_BIT));
  return v128.or(i8x16.eq(curly, splat(OPEN_BRACE)), i8x16.eq(curly, splat(CLOSE_BRACE)));
}

// @inline
function spaces(bytes: v128): v128 {
  return i8x16.le_u(bytes, splat(SPACE));
}

/**
 * Writes the tokens of as many whole values as the text holds, and gives how many integers that takes. They are
 * numbered as if the text began at `firstByte` and the tape at `firstToken`. Unless `isEnd`, the text may be cut anywhere.
 */
export function writeTape(text: usize, length: usize, isEnd: bool, tape: usize, firstByte: i32, firstToken: i32): i32 {
  store<u32>(text + length, SENTINEL);
  const end = text + length + usize(isEnd);
  const shift = firstByte - i32(text);
  const tokenZero = tape - 4 * firstToken;
  let to = tape;
  // The innermost open container. Until it closes, its second integer is the one around it.
  let open: usize = 0;
  let outermost = tape;
  let untidyAt = -1;
  let escapedKeyAt = -1;
  let checkedUntil = text;
  let inStringBefore: u64 = 0;
  let afterQuoteBefore: u64 = 0;
  let inAtomBefore: u64 = 0;
  let flagsSeen = 0;
  startBlocks();

  for (let block = text; block < end; block += 64) {
    const a = v128.load(block, 0);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    const valid = u64(-1) >> u64(64 - min<usize>(64, end - block));
    const strings = stringMask(a, b, c, d);
    const wasInString = (strings << 1) | inStringBefore;
    const closingQuotes = wasInString & ~strings;
    const outside = ~(strings | closingQuotes);
    const blank = mask(spaces(a), spaces(b), spaces(c), spaces(d));
    const bracket = mask(brackets(a), brackets(b), brackets(c), brackets(d)) & outside;
    const atoms = outside & ~(blank | bracket | mask(separators(a), separators(b), separators(c), separators(d)));
    const wasInAtom = (atoms << 1) | inAtomBefore;
    const starts = (strings & ~wasInString) | (atoms & ~wasInAtom);
    const ends = (closingQuotes << 1) | afterQuoteBefore | (wasInAtom & ~atoms);
    const untidy = (blank | mask(capitals(a), capitals(b), capitals(c), capitals(d))) & outside;
    inStringBefore = strings >> 63;
    afterQuoteBefore = closingQuotes >> 63;
    inAtomBefore = atoms >> 63;

    for (let escapes = maskOf(a, b, c, d, BACKSLASH) & valid; escapes; escapes &= escapes - 1) {
      const at = block + usize(ctz(escapes));
      if (at < checkedUntil) continue;
      checkedUntil = skipString(at);
      if (load<u8>(skipSpace(checkedUntil)) === COLON) escapedKeyAt = i32(at) + shift;
    }

    const first = i32(block) + shift;
    for (let events = (starts | ends | bracket) & valid; events; events &= events - 1) {
      const bit = ctz(events);
      const position = first + i32(bit);
      store<i32>(to, position);
      store<i32>(to, position, 4);
      to += 4 * usize(((starts >> bit) & 1) + ((ends >> bit) & 1));
      if (!((bracket >> bit) & 1)) continue;
      if ((load<u8>(block + usize(bit)) | CASE_BIT) === OPEN_BRACE) {
        if (!open) outermost = to;
        store<i32>(to, position);
        store<u32>(to, open, 4);
        open = to;
      } else if (open) {
        const untidyHere = untidy & ((u64(1) << bit) - 1);
        const lastUntidy = untidyHere ? first + 63 - i32(clz(untidyHere)) : untidyAt;
        const opening = load<i32>(open);
        const flags = (lastUntidy > opening ? UNTIDY : 0) | (escapedKeyAt > opening ? ESCAPED_KEYS : 0);
        const outer = load<u32>(open, 4);
        store<i32>(open, -i32((to - tokenZero) >> 2), 4);
        store<i32>(to, position + 1);
        store<i32>(to, flags, 4);
        flagsSeen |= flags;
        open = outer;
      }
      to += 8;
    }
    if (untidy) untidyAt = first + 63 - i32(clz(untidy));
  }

  const whole = open ? outermost : tape + ((to - tape) & ~7);
  bytesRead = whole < to ? load<i32>(whole) - firstByte : length;
  isTidy = !(flagsSeen & UNTIDY);
  return i32((whole - tape) >> 2);
}
