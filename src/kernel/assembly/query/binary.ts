// jq's functions of two values. Each does the common cases, and leaves errors and the rest to the evaluator.
import { arena, stack } from './buffers';
import { MEMBER_BYTES, memberOf, pushed, pushItems, pushSortedMembers, VALUE_BYTES } from './children';
import {
  ADD,
  CONTAINS,
  DIVIDE,
  EQUAL,
  HAS,
  KIND_ARRAY,
  KIND_NULL,
  KIND_NUMBER,
  KIND_OBJECT,
  KIND_STRING,
  MENTIONS,
  MULTIPLY,
  SPLIT,
  STARTS_WITH,
  SUBTRACT,
} from './codes';
import { compare } from './compare';
import { mentions } from './mentions';
import { computed, doubleOf } from './number';
import { applyWithSeparator } from './strings';
import { includes, sameBytes, textOf } from './text';
import { EMPTY, endOf, FALSE, HARD, kindOf, sizeOf, span, startOf, truth, Value } from './value';
import { arrayOfPushed, builtFrom } from './write-json';

const LARGEST_EXACT_INTEGER = 9007199254740991.0;

function arithmetic(operation: i32, a: Value, b: Value): Value {
  if (kindOf(a) !== KIND_NUMBER || kindOf(b) !== KIND_NUMBER) return HARD;
  const x = doubleOf(a);
  const y = doubleOf(b);
  let result: f64;
  if (operation === ADD) result = x + y;
  else if (operation === SUBTRACT) result = x - y;
  else if (operation === MULTIPLY) result = x * y;
  else if (operation === DIVIDE) result = x / y;
  else if (abs(y) >= 1 && max(abs(x), abs(y)) <= LARGEST_EXACT_INTEGER) result = f64(i64(x) % i64(y));
  else return HARD;
  return isFinite(result) ? computed(result) : HARD;
}

export function add(a: Value, b: Value): Value {
  const kind = kindOf(a);
  if (kind === KIND_NULL) return b;
  if (kindOf(b) === KIND_NULL) return a;
  if (kind === KIND_STRING && kindOf(b) === kind) {
    const offset = arena.length;
    arena.append(startOf(a), endOf(a) - 1);
    arena.append(startOf(b) + 1, endOf(b));
    return builtFrom(offset);
  }
  if (kind !== KIND_ARRAY || kindOf(b) !== kind) return arithmetic(ADD, a, b);
  const base = stack.length;
  pushItems(a);
  pushItems(b);
  const joined = arrayOfPushed(base, stack.length);
  stack.truncate(base);
  return joined;
}

function has(input: Value, key: Value): Value {
  if (kindOf(input) === KIND_NULL) return FALSE;
  if (kindOf(input) !== KIND_OBJECT || kindOf(key) !== KIND_STRING) return HARD;
  return truth(memberOf(input, textOf(key)) !== EMPTY);
}

function contains(whole: Value, part: Value): bool {
  const kind = kindOf(whole);
  if (kind !== kindOf(part)) return false;
  if (kind === KIND_STRING) return includes(textOf(whole), textOf(part));
  if (kind < KIND_STRING) return compare(whole, part) === EQUAL;

  const base = stack.length;
  let found = true;
  if (kind === KIND_OBJECT) {
    pushSortedMembers(part);
    for (let at = base; found && at < stack.length; at += MEMBER_BYTES) {
      const value = memberOf(whole, pushed(at));
      found = value !== EMPTY && contains(value, pushed(at + VALUE_BYTES));
    }
  } else {
    pushItems(whole);
    const parts = stack.length;
    pushItems(part);
    for (let wanted = parts; found && wanted < stack.length; wanted += VALUE_BYTES) {
      found = false;
      for (let at = base; !found && at < parts; at += VALUE_BYTES) found = contains(pushed(at), pushed(wanted));
    }
  }
  stack.truncate(base);
  return found;
}

function hasAffix(string: Value, affix: Value, atStart: bool): Value {
  if (kindOf(string) !== KIND_STRING || kindOf(affix) !== KIND_STRING) return HARD;
  const text = textOf(string);
  const wanted = textOf(affix);
  if (sizeOf(wanted) > sizeOf(text)) return FALSE;
  const start = atStart ? startOf(text) : endOf(text) - sizeOf(wanted);
  return truth(sameBytes(span(start, start + sizeOf(wanted)), wanted));
}

export function applyBinary(operation: i32, a: Value, b: Value): Value {
  if (operation === ADD) return add(a, b);
  if (operation >= SPLIT) return applyWithSeparator(operation, a, b);
  if (operation < HAS) return arithmetic(operation, a, b);
  if (operation === HAS) return has(a, b);
  if (operation === CONTAINS) return kindOf(a) === kindOf(b) ? truth(contains(a, b)) : HARD;
  if (operation === MENTIONS) return mentions(a, b);
  return hasAffix(a, b, operation === STARTS_WITH);
}
