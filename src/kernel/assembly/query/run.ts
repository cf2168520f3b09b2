// Runs a compiled program: steps, which give any number of values, and expressions, which give one. Each holds the other.

import { CLOSE_BRACE, COLON, COMMA, LINE_FEED, OPEN_BRACE, TAB } from '../scan/bytes';
import { applyBinary } from './binary';
import { arena, collected, key, output, stack, terms } from './buffers';
import { MEMBER_BYTES, pushed, pushItems, pushValues, VALUE_BYTES } from './children';
import * as code from './codes';
import { compare, UNORDERED } from './compare';
import { addEntry, clearKey, endKeyPart } from './entries';
import { aggregate, enterGroup, longHashOfKey } from './groups';
import { matches } from './host';
import { item, member, slice } from './indexing';
import { estimate } from './number';
import { writeKey } from './order-key';
import { position } from './position';
import { textOf } from './text';
import { applyUnary } from './unary';
import { EMPTY, endOf, HARD, isTruthy, isValue, kindOf, NULL, sizeOf, span, startOf, truth, Value } from './value';
import { codeOf } from './value-codes';
import { arrayOfPushed, builtFrom, spellPushed, writeCompact, writeJson } from './write-json';

/** A cell's text is looked for this many times further than it is long, to leave room for indentation. */
const CELL_REACH = 16;

function iterate(input: Value, isOptional: bool, next: usize): bool {
  const base = stack.length;
  let ok = true;
  if (kindOf(input) === code.KIND_ARRAY) pushItems(input);
  else ok = kindOf(input) === code.KIND_OBJECT ? pushValues(input) : isOptional;
  for (let at = base; ok && at < stack.length; at += VALUE_BYTES) ok = run(next, pushed(at));
  stack.truncate(base);
  return ok;
}

function where(input: Value, conditions: usize, next: usize): bool {
  const first = collected.length;
  let ok = run(conditions, input);
  let times = 0;
  for (let at = collected.start + first; at < collected.end; at += VALUE_BYTES) times += i32(isTruthy(load<Value>(at)));
  collected.truncate(first);
  for (; ok && times > 0; times--) ok = run(next, input);
  return ok;
}

function writeCell(value: Value, mostBytes: usize): void {
  const limit = output.length + mostBytes;
  const reach = min(sizeOf(value), mostBytes * CELL_REACH);
  if (value !== NULL) writeCompact(output, span(startOf(value), startOf(value) + reach));
  if (output.length > limit || reach < sizeOf(value)) {
    output.truncate(min(output.length, limit));
    output.push<u8>(u8(TAB));
  }
  output.push<u8>(u8(LINE_FEED));
}

/** Runs a chain of steps on a value. False if the record is hard, in which case its effects are worthless. */
export function run(step: usize, input: Value): bool {
  for (; step; step = load<u32>(step, 8)) {
    const kind = load<i32>(step);
    const a = load<u32>(step, 4);
    switch (kind) {
      case code.THEN:
        input = evaluate(a, input);
        if (!isValue(input)) return input === EMPTY;
        break;
      case code.ITERATE:
        return iterate(input, a !== 0, load<u32>(step, 8));
      case code.ALSO:
        if (!run(a, input)) return false;
        break;
      case code.WHERE:
        return where(input, a, load<u32>(step, 8));
      case code.PUSH:
        collected.push<Value>(input);
        break;
      case code.GIVE_UP:
        return false;
      case code.WRITE_LINE:
        writeJson(output, input);
        output.push<u8>(u8(LINE_FEED));
        break;
      case code.WRITE_CELL:
        writeCell(input, a);
        break;
      case code.WRITE_POSITION:
        output.push<f64>(position());
        break;
      case code.WRITE_HASH:
        output.push<u64>(longHashOfKey());
        clearKey();
        break;
      case code.WRITE_CODE:
        output.push<u32>(codeOf(a, input));
        break;
      case code.WRITE_DOUBLE:
        terms.push<f64>(kindOf(input) === code.KIND_NUMBER ? estimate(input) : f64.NaN);
        break;
      case code.KEY_VALUE:
        writeKey(key, input);
        break;
      case code.KEY_END:
        endKeyPart(a !== 0);
        break;
      case code.ENTRY:
        addEntry(input, a);
        break;
      case code.GROUP:
        enterGroup();
        break;
      default:
        aggregate(kind, a, input);
    }
  }
  return true;
}

function collect(step: usize, input: Value): Value {
  const first = collected.length;
  const ok = run(step, input);
  const base = stack.length;
  stack.append(collected.start + first, collected.end);
  collected.truncate(first);
  const result = ok ? arrayOfPushed(base, stack.length) : HARD;
  stack.truncate(base);
  return result;
}

function objectOfPushed(base: usize): Value {
  spellPushed(base, stack.length);
  const offset = arena.length;
  arena.push<u8>(u8(OPEN_BRACE));
  for (let at = base; at < stack.length; at += MEMBER_BYTES) {
    if (kindOf(pushed(at)) !== code.KIND_STRING) return HARD;
    if (at > base) arena.push<u8>(u8(COMMA));
    arena.append(startOf(pushed(at)), endOf(pushed(at)));
    arena.push<u8>(u8(COLON));
    arena.append(startOf(pushed(at + VALUE_BYTES)), endOf(pushed(at + VALUE_BYTES)));
  }
  arena.push<u8>(u8(CLOSE_BRACE));
  return builtFrom(offset);
}

function buildObject(parts: usize, count: usize, input: Value): Value {
  const base = stack.length;
  let result = input;
  for (let part: usize = 0; part < count && isValue(result); part++) {
    result = evaluate(load<u32>(parts + 4 * part), input);
    stack.push<Value>(result);
  }
  if (isValue(result)) result = objectOfPushed(base);
  stack.truncate(base);
  return result;
}

function test(pattern: i32, input: Value): Value {
  if (kindOf(input) !== code.KIND_STRING) return HARD;
  const text = textOf(input);
  const answer = matches(pattern, startOf(text), endOf(text));
  return answer === code.UNSURE ? HARD : truth(answer === 1);
}

/** Most operands are a field or a constant, which need no call. */
// @inline
function operand(expression: usize, input: Value): Value {
  const kind = load<i32>(expression);
  if (kind === code.PICKED) return load<Value>(load<u32>(expression, 4));
  return kind === code.CONSTANT ? load<Value>(expression, 4) : evaluate(expression, input);
}

function evaluate(expression: usize, input: Value): Value {
  const kind = load<i32>(expression);
  const a = load<u32>(expression, 4);
  const b = load<u32>(expression, 8);
  const c = load<u32>(expression, 12);
  switch (kind) {
    case code.PICKED:
      return load<Value>(a);
    case code.CONSTANT:
      return span(a, b);
    case code.IDENTITY:
      return input;
    case code.MISSING:
      return NULL;
    case code.NOTHING:
      return EMPTY;
    case code.MEMBER:
      return member(input, span(a, b));
    case code.ITEM:
      return item(input, a);
    case code.SLICE:
      return slice(input, a, b);
    case code.COLLECT:
      return collect(a, input);
    case code.BUILD_OBJECT:
      return buildObject(a, b, input);
    case code.UNARY:
      return applyUnary(a, input);
    case code.TEST:
      return test(a, input);
    case code.IS_KIND:
      return truth(((a >> kindOf(input)) & 1) !== 0);
  }

  const left = operand(a, input);
  if (kind === code.RESCUE) return left === HARD ? operand(b, input) : left;
  if (left === HARD) return HARD;
  if (kind === code.COMPARE || kind === code.BINARY) {
    const right = operand(b, input);
    if (!isValue(right)) return right;
    if (left === EMPTY) return EMPTY;
    if (kind === code.BINARY) return applyBinary(c, left, right);
    const order = compare(left, right);
    return order === UNORDERED ? HARD : truth((order & c) !== 0);
  }
  if (left === EMPTY) return kind === code.ALTERNATIVE ? operand(b, input) : EMPTY;
  switch (kind) {
    case code.PIPE:
      return operand(b, left);
    case code.SELECT:
      return isTruthy(left) ? input : EMPTY;
    case code.ALTERNATIVE:
      return isTruthy(left) ? left : operand(b, input);
    case code.IF:
      return operand(isTruthy(left) ? b : c, input);
  }
  // What remains is `and` and `or`.
  if (isTruthy(left) === (kind === code.OR)) return truth(kind === code.OR);
  const last = operand(b, input);
  return isValue(last) ? truth(isTruthy(last)) : last;
}
