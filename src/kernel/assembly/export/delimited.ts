// Writes the gathered cells as CSV or TSV.

import { arena, key, output, stack } from '../query/buffers';
import { VALUE_BYTES } from '../query/children';
import { KIND_STRING } from '../query/codes';
import { splat } from '../query/skip';
import { textOf } from '../query/text';
import { EMPTY, endOf, kindOf, sizeOf, span, startOf, Value } from '../query/value';
import { writeJson } from '../query/write-json';
import { APOSTROPHE, CARRIAGE_RETURN, COMMA, LINE_FEED, MINUS, PLUS, QUOTE, TAB } from '../scan/bytes';
import { rowBytes } from './cells';

const EQUALS = 0x3d;
const AT_SIGN = 0x40;

/** Spreadsheets may drop a leading tab or line break, and then run what follows it. */
// @inline
function startsFormula(byte: i32): bool {
  const isSign = byte === EQUALS || byte === PLUS || byte === MINUS || byte === AT_SIGN;
  return isSign || byte === TAB || byte === CARRIAGE_RETURN || byte === LINE_FEED;
}

// @inline
function needsQuotes(text: Value, delimiter: i32): bool {
  let found = 0;
  let at = startOf(text);
  for (; at < endOf(text); at += 16) {
    const bytes = v128.load(at);
    const breaks = v128.or(i8x16.eq(bytes, splat(LINE_FEED)), i8x16.eq(bytes, splat(CARRIAGE_RETURN)));
    const marks = v128.or(i8x16.eq(bytes, splat(QUOTE)), i8x16.eq(bytes, splat(delimiter)));
    found = i8x16.bitmask(v128.or(breaks, marks));
    if (found) break;
  }
  // Quotes tell an empty string from a missing value.
  return sizeOf(text) === 0 || at + ctz(found) < endOf(text);
}

function writeText(text: Value, delimiter: i32, isGuarded: bool): void {
  const isQuoted = needsQuotes(text, delimiter);
  if (isQuoted) output.push<u8>(u8(QUOTE));
  if (isGuarded && sizeOf(text) > 0 && startsFormula(load<u8>(startOf(text)))) output.push<u8>(u8(APOSTROPHE));
  if (!isQuoted) {
    output.append(startOf(text), endOf(text));
    return;
  }
  let to = output.reserve(2 * sizeOf(text) + 1);
  for (let at = startOf(text); at < endOf(text); at++) {
    // The quote after each byte is written over by the next, unless it doubles a quote.
    store<u16>(to, u16(load<u8>(at)) | u16(QUOTE << 8));
    to += 1 + usize(load<u8>(at) === QUOTE);
  }
  store<u8>(to, QUOTE);
  output.end = to + 1;
}

// @inline
function writeCell(value: Value, delimiter: i32, guardsFormulas: bool): void {
  const kind = kindOf(value);
  arena.clear();
  if (kind < KIND_STRING) {
    output.append(startOf(value), endOf(value));
  } else if (kind === KIND_STRING) {
    writeText(textOf(value), delimiter, guardsFormulas);
  } else {
    key.clear();
    writeJson(key, value);
    writeText(span(key.start, key.end), delimiter, false);
  }
}

export function writeDelimited(delimiter: i32, guardsFormulas: bool): void {
  for (let row = stack.start; row < stack.end; row += rowBytes) {
    for (let cell = row; cell < row + rowBytes; cell += VALUE_BYTES) {
      if (cell > row) output.push<u8>(u8(delimiter));
      if (load<Value>(cell) !== EMPTY) writeCell(load<Value>(cell), delimiter, guardsFormulas);
    }
    // RFC 4180 ends a line with both.
    if (delimiter === COMMA) output.push<u8>(u8(CARRIAGE_RETURN));
    output.push<u8>(u8(LINE_FEED));
  }
}
