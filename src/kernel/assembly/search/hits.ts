// Finds the keys and scalars that hold the needle. It scans raw bytes, and looks at their structure only at a hit.

import { arena, entries, output } from '../query/buffers';
import { skipSpace, skipString, skipValue, splat } from '../query/skip';
import { textOf } from '../query/text';
import { endOf, span, startOf, Value } from '../query/value';
import { CASE_BIT, CLOSE_BRACE, COLON, COMMA, LINE_FEED, OPEN_BRACE, QUOTE, SPACE } from '../scan/bytes';
import { IN_KEYS, IN_VALUES } from './codes';
import { findNeedleOrEscape, holdsNeedle, needleSize } from './needle';

let wantedParts = 0;
let listsSpellings = false;

// @inline
function separatesTokens(byte: i32): bool {
  const folded = byte | CASE_BIT;
  return byte <= SPACE || byte === COMMA || byte === COLON || folded === OPEN_BRACE || folded === CLOSE_BRACE;
}

/** No quote between the two places may be an escaped one. */
// @inline
function hasOddQuotes(from: usize, to: usize): bool {
  const quote = splat(QUOTE);
  let parities = splat(0);
  for (; from + 16 <= to; from += 16) parities = v128.xor(parities, i8x16.eq(v128.load(from), quote));
  const rest = i8x16.bitmask(i8x16.eq(v128.load(from), quote)) & ((1 << i32(to - from)) - 1);
  return (popcnt(i8x16.bitmask(parities) ^ rest) & 1) === 1;
}

/** The string or atom that a byte belongs to, or 0. `outside` is an earlier place, between tokens. */
// @inline
function tokenAround(at: usize, outside: usize): Value {
  let start = at;
  if (hasOddQuotes(outside, at)) {
    do start--;
    while (load<u8>(start) !== QUOTE);
  } else if (separatesTokens(load<u8>(at))) {
    return 0;
  } else if (load<u8>(at) !== QUOTE) {
    while (start > outside && !separatesTokens(load<u8>(start - 1)) && load<u8>(start - 1) !== QUOTE) start--;
  }
  return span(start, skipValue(start));
}

// @inline
function report(start: usize, end: usize): void {
  const after = skipSpace(end);
  const isKey = load<u8>(after) === COLON;
  if (!(wantedParts & (isKey ? IN_KEYS : IN_VALUES))) return;
  entries.push<usize>(isKey ? skipSpace(after + 1) : start);
  if (!listsSpellings) return;
  const quotes = usize(load<u8>(start) === QUOTE);
  output.append(start + quotes, end - quotes);
  output.push<u8>(u8(LINE_FEED));
}

function reportAll(at: usize, end: usize): void {
  while (at < end) {
    const byte = load<u8>(at);
    if (separatesTokens(byte)) {
      at++;
      continue;
    }
    const start = at;
    at = byte === QUOTE ? skipString(at + 1) : skipValue(at);
    report(start, at);
  }
}

function reportHolders(outside: usize, end: usize): void {
  for (let hit = findNeedleOrEscape(outside, end); hit < end; hit = findNeedleOrEscape(outside, end)) {
    const token = tokenAround(hit, outside);
    outside = token ? endOf(token) : hit + 1;
    if (!token) continue;
    arena.clear();
    const text = load<u8>(startOf(token)) === QUOTE ? textOf(token) : token;
    // A text with escapes has been decoded elsewhere in memory, so the hit cannot lie in it.
    const hitLiesInText = hit >= startOf(text) && hit + needleSize <= endOf(text);
    if (hitLiesInText || holdsNeedle(text)) report(startOf(token), endOf(token));
  }
}

/**
 * For each key or scalar that holds the needle, adds the address of its value to `entries`. With `withSpellings`
 * it also adds a line to `output`: the token as written, without its quotes. Every token holds an empty needle.
 */
export function findHits(start: usize, end: usize, parts: i32, withSpellings: bool): void {
  wantedParts = parts;
  listsSpellings = withSpellings;
  // Memory costs nothing until it is written, whereas a buffer that grows leaves its old copies behind.
  entries.reserve(2 * (end - start));
  if (withSpellings) output.reserve(end - start);
  if (needleSize === 0) reportAll(start, end);
  else reportHolders(start, end);
}
