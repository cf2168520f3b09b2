import { CLOSE_BRACE, COLON, COMMA, OPEN_BRACE } from '../bytes';
import { applyBinary } from './binary';
import { arena, collected, stack } from './buffers';
import { MEMBER_BYTES, pushed, VALUE_BYTES } from './children';
import * as code from './codes';
import { compare, UNORDERED } from './compare';
import { matches } from './host';
import { item, member, slice } from './indexing';
import { run } from './run';
import { textOf } from './text';
import { applyUnary } from './unary';
import { EMPTY, endOf, HARD, isTruthy, isValue, kindOf, NULL, span, startOf, truth, Value } from './value';
import { arrayOfPushed, builtFrom, spellPushed } from './write-json';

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

export function evaluate(expression: usize, input: Value): Value {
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
