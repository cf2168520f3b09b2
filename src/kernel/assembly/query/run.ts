import { LINE_FEED, TAB } from '../bytes';
import { collected, key, output, stack } from './buffers';
import { pushed, pushItems, pushValues, VALUE_BYTES } from './children';
import * as code from './codes';
import { addEntry, endKeyPart } from './entries';
import { evaluate } from './evaluate';
import { aggregate, enterGroup } from './groups';
import { handOff } from './hard-records';
import { writeKey } from './order-key';
import { position } from './records';
import { EMPTY, isTruthy, isValue, kindOf, NULL, sizeOf, span, startOf, Value } from './value';
import { writeCompact, writeJson } from './write-json';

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
      case code.HAND_OFF:
        handOff(input);
        break;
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
