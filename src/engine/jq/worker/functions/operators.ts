import type { Operator } from '../../shared/expression.ts';
import { negateLiteral } from '../../shared/numbers.ts';
import { compare, equals } from '../values/compare.ts';
import { Decimal } from '../values/decimal.ts';
import { fail } from '../values/jq-error.ts';
import { failOn, failOnBoth } from '../values/to-json.ts';
import { arrayOf, doubleOf, isArray, isNumber, isObject, type JqObject, type Value } from '../values/value.ts';
import { assertBearable } from '../values/weight.ts';

const LONGEST_REPETITION = 2 ** 31 - 1;
const LARGEST_INTEGER = 2n ** 63n - 1n;

function merged(a: JqObject, b: JqObject, isDeep: boolean): JqObject {
  let result = a;
  for (let at = 0, { size } = b; at < size; at++) {
    const [key, value] = [b.keyAt(at), b.valueAt(at)];
    const old = isDeep ? result.get(key) : undefined;
    result = result.with(key, isObject(old) && isObject(value) ? merged(old, value, true) : value);
  }
  return result;
}

export function add(a: Value, b: Value): Value {
  if (isNumber(a) && isNumber(b)) return doubleOf(a) + doubleOf(b);
  if (typeof a === 'string' && typeof b === 'string') return a + b;
  if (a === null || b === null) return a ?? b;
  if (isArray(a) && isArray(b)) return a.concat(b);
  return isObject(a) && isObject(b) ? merged(a, b, false) : failOnBoth(a, b, 'cannot be added');
}

export function subtract(a: Value, b: Value): Value {
  if (isNumber(a) && isNumber(b)) return doubleOf(a) - doubleOf(b);
  if (!isArray(a) || !isArray(b)) failOnBoth(a, b, 'cannot be subtracted');
  return arrayOf(a.items.filter((item) => !b.items.some((unwanted) => equals(item, unwanted))));
}

function repeated(text: string, times: number): Value {
  if (!(times >= 0)) return null;
  const count = Math.min(Math.trunc(times), LONGEST_REPETITION);
  if (text.length * count >= LONGEST_REPETITION) fail('Repeat string result too long');
  assertBearable(text.length * count);
  return text.repeat(count);
}

function multiply(a: Value, b: Value): Value {
  if (isNumber(a) && isNumber(b)) return doubleOf(a) * doubleOf(b);
  if (typeof a === 'string' && isNumber(b)) return repeated(a, doubleOf(b));
  if (isNumber(a) && typeof b === 'string') return repeated(b, doubleOf(a));
  return isObject(a) && isObject(b) ? merged(a, b, true) : failOnBoth(a, b, 'cannot be multiplied');
}

export function split(text: string, separator: string): Value {
  if (text === '' || separator === '') return arrayOf([...text]);
  // On short texts this is several times quicker than the runtime's own.
  const pieces: Value[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
    pieces.push(text.slice(start, end));
    start = end + separator.length;
  }
  pieces.push(text.slice(start));
  return arrayOf(pieces);
}

function divide(a: Value, b: Value): Value {
  if (typeof a === 'string' && typeof b === 'string') return split(a, b);
  if (!isNumber(a) || !isNumber(b)) failOnBoth(a, b, 'cannot be divided');
  return doubleOf(b) === 0
    ? failOnBoth(a, b, 'cannot be divided because the divisor is zero')
    : doubleOf(a) / doubleOf(b);
}

/** As C turns a double into 64 bits, but held at the ends. */
function asInteger(double: number): bigint {
  if (Math.abs(double) < 2 ** 63) return BigInt(Math.trunc(double));
  return double > 0 ? LARGEST_INTEGER : -LARGEST_INTEGER - 1n;
}

function remainder(a: Value, b: Value): Value {
  if (!isNumber(a) || !isNumber(b)) failOnBoth(a, b, 'cannot be divided (remainder)');
  const [x, y] = [Math.trunc(doubleOf(a)), Math.trunc(doubleOf(b))];
  if (Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
  if (y === 0) failOnBoth(a, b, 'cannot be divided (remainder) because the divisor is zero');
  return Number.isSafeInteger(x) && Number.isSafeInteger(y) ? x % y || 0 : Number(asInteger(x) % asInteger(y));
}

export function negate(value: Value): Value {
  if (typeof value === 'number') return -value;
  if (!isNumber(value)) failOn(value, 'cannot be negated');
  const text = negateLiteral(value.text);
  return new Decimal(text.startsWith('-') ? -Math.abs(value.double) : Math.abs(value.double), text);
}

export const OPERATORS: Record<Exclude<Operator, 'and' | 'or' | '//'>, (a: Value, b: Value) => Value> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': remainder,
  '==': equals,
  '!=': (a, b) => !equals(a, b),
  '<': (a, b) => compare(a, b) < 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>': (a, b) => compare(a, b) > 0,
  '>=': (a, b) => compare(a, b) >= 0,
};
