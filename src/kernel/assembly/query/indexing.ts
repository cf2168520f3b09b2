import { QUOTE } from '../scan/bytes';
import { arena, stack } from './buffers';
import { memberOf, pushed, pushItems, VALUE_BYTES } from './children';
import { KIND_ARRAY, KIND_NULL, KIND_OBJECT, KIND_STRING } from './codes';
import { countCharacters, hasEscapes, startsCharacter, textOf } from './text';
import { HARD, kindOf, NULL, startOf, Value } from './value';
import { arrayOfPushed, builtFrom } from './write-json';

export function member(input: Value, keyText: Value): Value {
  if (kindOf(input) === KIND_OBJECT) return memberOf(input, keyText) || NULL;
  return kindOf(input) === KIND_NULL ? NULL : HARD;
}

export function item(input: Value, index: i32): Value {
  if (kindOf(input) !== KIND_ARRAY) return kindOf(input) === KIND_NULL ? NULL : HARD;
  const base = stack.length;
  pushItems(input);
  const count = i32((stack.length - base) / VALUE_BYTES);
  if (index < 0) index += count;
  const found = index >= 0 && index < count ? pushed(base + VALUE_BYTES * index) : NULL;
  stack.truncate(base);
  return found;
}

// @inline
function clamp(bound: i32, count: i32): i32 {
  return bound < 0 ? max(0, bound + count) : min(bound, count);
}

function skipCharacters(at: usize, count: i32): usize {
  for (; count > 0; count--) {
    at++;
    while (!startsCharacter(at)) at++;
  }
  return at;
}

/** A string of text that needs no escapes. */
export function quoted(start: usize, end: usize): Value {
  const offset = arena.length;
  arena.push<u8>(u8(QUOTE));
  arena.append(start, end);
  arena.push<u8>(u8(QUOTE));
  return builtFrom(offset);
}

export function slice(input: Value, from: i32, to: i32): Value {
  if (kindOf(input) === KIND_STRING && !hasEscapes(input)) {
    const count = countCharacters(textOf(input));
    const start = skipCharacters(startOf(input) + 1, clamp(from, count));
    return quoted(start, skipCharacters(start, clamp(to, count) - clamp(from, count)));
  }
  if (kindOf(input) !== KIND_ARRAY) return kindOf(input) === KIND_NULL ? NULL : HARD;
  const base = stack.length;
  pushItems(input);
  const count = i32((stack.length - base) / VALUE_BYTES);
  const result = arrayOfPushed(base + VALUE_BYTES * clamp(from, count), base + VALUE_BYTES * clamp(to, count));
  stack.truncate(base);
  return result;
}
