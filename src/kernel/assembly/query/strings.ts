// `join`, `split`, `@csv` and `@tsv`. They undo the escapes of what they take, and write their own as jq does.
import { BACKSLASH, CLOSE_BRACKET, COMMA, LINE_FEED, OPEN_BRACKET, QUOTE, SPACE, TAB, ZERO } from '../scan/bytes';
import { arena, stack } from './buffers';
import { pushed, pushItems, VALUE_BYTES } from './children';
import { AS_CSV, AS_TSV, JOIN, KIND_ARRAY, KIND_NULL, KIND_NUMBER, KIND_STRING, SPLIT } from './codes';
import { isMarkAt, keepsSpelling, MARK_BYTES } from './number';
import { sameBytes, textOf } from './text';
import { endOf, HARD, kindOf, sizeOf, span, startOf, Value } from './value';
import { builtFrom, writeAscii } from './write-json';

const CARRIAGE_RETURN = 0x0d;
const DELETE = 0x7f;
const CONTROLS = '\b\t\n\f\r';
const CONTROL_LETTERS = 'btnfr';
const HEX_DIGITS = '0123456789abcdef';

function writeEscape(byte: i32): void {
  arena.push<u8>(u8(BACKSLASH));
  for (let at = 0; at < CONTROLS.length; at++)
    if (CONTROLS.charCodeAt(at) === byte) byte = CONTROL_LETTERS.charCodeAt(at);
  if (byte < SPACE || byte === DELETE) {
    writeAscii(arena, 'u00');
    arena.push<u8>(u8(ZERO + (byte >> 4)));
    byte = HEX_DIGITS.charCodeAt(byte & 15);
  }
  arena.push<u8>(u8(byte));
}

/** A byte that JSON escapes. A row may escape it first. */
function writeSpecial(byte: i32, operation: i32): void {
  if (operation >= AS_CSV && byte === 0) {
    writeAscii(arena, '\\\\0');
    return;
  }
  if (operation === AS_CSV && byte === QUOTE) writeEscape(QUOTE);
  if (operation === AS_TSV && (byte === BACKSLASH || byte === TAB || byte === LINE_FEED || byte === CARRIAGE_RETURN)) {
    // Its escape is JSON's, with the backslash escaped in turn.
    if (byte === BACKSLASH) writeEscape(BACKSLASH);
    else arena.push<u8>(u8(BACKSLASH));
  }
  writeEscape(byte);
}

function writeText(text: Value, operation: i32): void {
  let plain = startOf(text);
  for (let at = plain; at < endOf(text); at++) {
    const byte = i32(load<u8>(at));
    if (byte >= SPACE && byte !== QUOTE && byte !== BACKSLASH && byte !== DELETE) continue;
    arena.append(plain, at);
    writeSpecial(byte, operation);
    plain = at + 1;
  }
  arena.append(plain, endOf(text));
}

/** What a scalar adds to a string. An item that was computed has been spelled, with its mark. */
function pieceOf(item: Value): Value {
  const kind = kindOf(item);
  if (kind === KIND_STRING) return textOf(item);
  if (kind === KIND_NULL) return span(startOf(item), startOf(item));
  if (kind !== KIND_NUMBER) return kind < KIND_NUMBER ? item : HARD;
  const mark = endOf(item) - MARK_BYTES;
  if (sizeOf(item) > MARK_BYTES && isMarkAt(mark)) return span(startOf(item), mark);
  return keepsSpelling(item) ? item : HARD;
}

/** The items lie on the stack from `base`. */
function joinPushed(base: usize, separator: Value, operation: i32): Value {
  const size = stack.length - base;
  // Undoing escapes takes room in the arena, so it comes before the result is begun there.
  for (let at = base; at < base + size; at += VALUE_BYTES) {
    const piece = pieceOf(pushed(at));
    if (piece === HARD) return HARD;
    stack.push<Value>(piece);
  }
  const offset = arena.length;
  arena.push<u8>(u8(QUOTE));
  for (let at = base; at < base + size; at += VALUE_BYTES) {
    if (at > base) writeText(separator, JOIN);
    const isQuoted = operation === AS_CSV && kindOf(pushed(at)) === KIND_STRING;
    if (isQuoted) writeEscape(QUOTE);
    writeText(pushed(at + size), operation);
    if (isQuoted) writeEscape(QUOTE);
  }
  arena.push<u8>(u8(QUOTE));
  return builtFrom(offset);
}

function split(text: Value, separator: Value): Value {
  const size = sizeOf(separator);
  if (size === 0) return HARD;
  const offset = arena.length;
  arena.push<u8>(u8(OPEN_BRACKET));
  if (sizeOf(text) > 0) {
    arena.push<u8>(u8(QUOTE));
    let start = startOf(text);
    for (let at = start; at + size <= endOf(text); at++) {
      if (load<u8>(at) !== load<u8>(startOf(separator)) || !sameBytes(span(at, at + size), separator)) continue;
      writeText(span(start, at), SPLIT);
      arena.push<u8>(u8(QUOTE));
      arena.push<u8>(u8(COMMA));
      arena.push<u8>(u8(QUOTE));
      start = at + size;
      at = start - 1;
    }
    writeText(span(start, endOf(text)), SPLIT);
    arena.push<u8>(u8(QUOTE));
  }
  arena.push<u8>(u8(CLOSE_BRACKET));
  return builtFrom(offset);
}

export function applyWithSeparator(operation: i32, input: Value, separator: Value): Value {
  if (kindOf(separator) !== KIND_STRING) return HARD;
  if (operation === SPLIT) return kindOf(input) === KIND_STRING ? split(textOf(input), textOf(separator)) : HARD;
  if (kindOf(input) !== KIND_ARRAY) return HARD;
  const base = stack.length;
  pushItems(input);
  const joined = joinPushed(base, textOf(separator), operation);
  stack.truncate(base);
  return joined;
}
