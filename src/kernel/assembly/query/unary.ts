// jq's functions of one value. Each does the common cases, and leaves errors and the rest to the evaluator.
import { BACKSLASH, CASE_BIT, MINUS } from '../scan/bytes';
import { add } from './binary';
import { arena, stack } from './buffers';
import { countKeys, pushed, pushItems, VALUE_BYTES } from './children';
import {
  ADD_ITEMS,
  ALL,
  ANY,
  DOWNCASE,
  FLOOR,
  INSTANT,
  KIND_ARRAY,
  KIND_NULL,
  KIND_NUMBER,
  KIND_OBJECT,
  KIND_STRING,
  LENGTH,
  LESS,
  MIN_ITEM,
  NEGATE,
  NOT,
  TO_STRING,
  TYPE,
} from './codes';
import { compare, UNORDERED } from './compare';
import { quoted } from './indexing';
import { instantOf } from './instant';
import { computed, doubleOf, estimate, isDouble, keepsSpelling, spelledPlainly } from './number';
import { countCharacters, textOf } from './text';
import { endOf, HARD, isComputed, isTruthy, kindOf, NULL, sizeOf, span, startOf, truth, Value } from './value';
import { builtFrom, writeAscii } from './write-json';

const TYPE_NAMES: StaticArray<string> = [
  '"null"',
  '"boolean"',
  '"boolean"',
  '"number"',
  '"string"',
  '"array"',
  '"object"',
];

function typeName(input: Value): Value {
  const offset = arena.length;
  writeAscii(arena, unchecked(TYPE_NAMES[kindOf(input)]));
  return builtFrom(offset);
}

/** A literal keeps its digits, as in jq, where a literal zero never gains a sign. */
function negate(number: Value): Value {
  if (kindOf(number) !== KIND_NUMBER) return HARD;
  const double = estimate(number);
  if (isDouble(number)) return computed(-doubleOf(number));
  if (!isFinite(double) || (double === 0 && sizeOf(number) > 4)) return HARD;
  if (load<u8>(startOf(number)) === MINUS) return span(startOf(number) + 1, endOf(number));
  if (double === 0) return number;
  const offset = arena.length;
  arena.push<u8>(u8(MINUS));
  arena.append(startOf(number), endOf(number));
  return builtFrom(offset);
}

function lengthOf(input: Value): Value {
  const kind = kindOf(input);
  if (kind === KIND_NULL) return computed(0);
  if (kind === KIND_STRING) return computed(countCharacters(textOf(input)));
  if (kind === KIND_OBJECT) return computed(countKeys(input));
  if (kind === KIND_NUMBER) return reinterpret<i64>(estimate(input)) < 0 ? negate(input) : input;
  if (kind !== KIND_ARRAY) return HARD;
  const base = stack.length;
  pushItems(input);
  const count = (stack.length - base) / VALUE_BYTES;
  stack.truncate(base);
  return computed(f64(count));
}

function asString(input: Value): Value {
  const kind = kindOf(input);
  if (kind === KIND_STRING) return input;
  if (kind > KIND_STRING || (kind === KIND_NUMBER && !isComputed(input) && !keepsSpelling(input))) return HARD;
  const text = spelledPlainly(input);
  return quoted(startOf(text), endOf(text));
}

function downcase(string: Value): Value {
  if (kindOf(string) !== KIND_STRING) return HARD;
  const offset = arena.length;
  arena.append(startOf(string), endOf(string));
  for (let at = arena.start + offset; at < arena.end; at++) {
    const byte = u32(load<u8>(at));
    if (byte - 0x41 < 26) store<u8>(at, byte | CASE_BIT);
    // The escapes of the capitals are \u0041 to \u005a.
    if (byte === BACKSLASH && load<u8>(++at) === 0x75 && (load<u32>(at, 1) & 0xfeffff) === 0x343030) return HARD;
  }
  return builtFrom(offset);
}

function fold(operation: i32, soFar: Value, next: Value): Value {
  if (operation === ANY) return truth(isTruthy(soFar) || isTruthy(next));
  if (operation === ALL) return truth(isTruthy(soFar) && isTruthy(next));
  // Joining many strings or arrays two at a time would copy each many times.
  if (operation === ADD_ITEMS) return kindOf(next) < KIND_STRING ? add(soFar, next) : HARD;
  const order = compare(next, soFar);
  if (order === UNORDERED) return HARD;
  return (order === LESS) === (operation === MIN_ITEM) ? next : soFar;
}

function foldItems(operation: i32, array: Value): Value {
  if (kindOf(array) !== KIND_ARRAY) return HARD;
  const base = stack.length;
  pushItems(array);
  let at = base;
  let result = NULL;
  if (operation === ANY || operation === ALL) {
    result = truth(operation === ALL);
  } else if (at < stack.length) {
    result = pushed(at);
    at += VALUE_BYTES;
  }
  for (; at < stack.length && result !== HARD; at += VALUE_BYTES) result = fold(operation, result, pushed(at));
  stack.truncate(base);
  return result;
}

function roundDown(number: Value): Value {
  if (kindOf(number) !== KIND_NUMBER) return HARD;
  const double = doubleOf(number);
  return isFinite(double) ? computed(floor(double)) : HARD;
}

export function applyUnary(operation: i32, input: Value): Value {
  if (operation === NOT) return truth(!isTruthy(input));
  if (operation === TYPE) return typeName(input);
  if (operation === LENGTH) return lengthOf(input);
  if (operation === NEGATE) return negate(input);
  if (operation === FLOOR) return roundDown(input);
  if (operation === INSTANT) return instantOf(input);
  if (operation === TO_STRING) return asString(input);
  return operation === DOWNCASE ? downcase(input) : foldItems(operation, input);
}
