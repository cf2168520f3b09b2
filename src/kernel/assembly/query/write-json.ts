import { CLOSE_BRACKET, COMMA, OPEN_BRACKET, QUOTE, SPACE } from '../scan/bytes';
import { mask } from '../scan/tokenize';
import { Buffer } from './buffer';
import { arena, stack } from './buffers';
import { pushed, VALUE_BYTES } from './children';
import {
  CAPITAL_E,
  isDigitAt,
  isMarkAt,
  LETTER_E,
  LETTER_I,
  LETTER_N,
  MARK_BYTES,
  spelled,
  spelledPlainly,
} from './number';
import { skipString, splat, startBlocks, stringMask } from './skip';
import { endOf, sizeOf, span, startOf, Value } from './value';

let isIntermediate = false;

/** Results that the query reads again keep NaN, Infinity and the marks of computed numbers. The others do not. */
export function writeIntermediate(isOn: bool): void {
  isIntermediate = isOn;
}

export function writeAscii(out: Buffer, text: string): void {
  for (let at = 0; at < text.length; at++) out.push<u8>(u8(text.charCodeAt(at)));
}

/** White space, and the capitals that outside a string belong to NaN, Infinity or an exponent. */
// @inline
function oddBytes(bytes: v128): v128 {
  const capitals = v128.or(i8x16.eq(bytes, splat(LETTER_N)), i8x16.eq(bytes, splat(LETTER_I)));
  return v128.or(v128.or(i8x16.le_u(bytes, splat(SPACE)), i8x16.eq(bytes, splat(CAPITAL_E))), capitals);
}

/** Copies a value without its white space. True if it holds one of those capitals. */
export function writeCompact(out: Buffer, value: Value): bool {
  value = spelled(value);
  const end = endOf(value);
  let to = out.reserve(sizeOf(value));
  let hasCapital = false;
  startBlocks();
  for (let block = startOf(value); block < end; block += 64) {
    const a = v128.load(block, 0);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    const size = min<usize>(64, end - block);
    let odd = mask(oddBytes(a), oddBytes(b), oddBytes(c), oddBytes(d)) & ~stringMask(a, b, c, d);
    odd &= u64(-1) >> u64(64 - size);
    v128.store(to, a, 0);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    if (!odd) {
      to += size;
      continue;
    }
    for (let at = block; at < block + size; at++, odd >>= 1) {
      const byte = i32(load<u8>(at));
      store<u8>(to, byte);
      to += usize(!(odd & 1)) | usize(byte > SPACE);
      hasCapital = bool(i32(hasCapital) | (i32(odd & 1) & i32(byte > SPACE)));
    }
  }
  out.end = to;
  return hasCapital;
}

/** As jq prints them: NaN as null, Infinity as the largest double, and a computed number without its mark. */
function respellNumbers(out: Buffer, offset: usize): void {
  const size = out.length - offset;
  arena.append(out.start + offset, out.end);
  const end = arena.end;
  out.truncate(offset);
  for (let at = end - size; at < end; ) {
    if (isMarkAt(at)) {
      if (at + MARK_BYTES < end && isDigitAt(at + MARK_BYTES)) {
        out.push<u8>(u8(LETTER_E));
        out.push<u8>(load<u8>(at, 1));
      }
      at += MARK_BYTES;
      continue;
    }
    const byte = load<u8>(at);
    const next = byte === QUOTE ? skipString(at + 1) : at + (byte === LETTER_N ? 3 : byte === LETTER_I ? 8 : 1);
    if (byte === LETTER_N) writeAscii(out, 'null');
    else if (byte === LETTER_I) writeAscii(out, '1.7976931348623157e+308');
    else out.append(at, next);
    at = next;
  }
}

export function writeJson(out: Buffer, value: Value): void {
  const offset = out.length;
  if (isIntermediate) writeCompact(out, value);
  else if (writeCompact(out, spelledPlainly(value))) respellNumbers(out, offset);
}

/** What has been written to the arena from this offset on. */
// @inline
export function builtFrom(offset: usize): Value {
  return span(arena.start + offset, arena.end);
}

/** Spells the values on the stack, which must happen before a container of them is begun in the arena. */
export function spellPushed(from: usize, to: usize): void {
  for (let at = from; at < to; at += VALUE_BYTES) store<Value>(stack.start + at, spelled(pushed(at)));
}

/** An array of the values between two offsets in the stack. */
export function arrayOfPushed(from: usize, to: usize): Value {
  spellPushed(from, to);
  const offset = arena.length;
  arena.push<u8>(u8(OPEN_BRACKET));
  for (let at = from; at < to; at += VALUE_BYTES) {
    if (at > from) arena.push<u8>(u8(COMMA));
    arena.append(startOf(pushed(at)), endOf(pushed(at)));
  }
  arena.push<u8>(u8(CLOSE_BRACKET));
  return builtFrom(offset);
}
