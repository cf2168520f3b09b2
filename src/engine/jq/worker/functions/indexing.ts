// Reading what is inside a value.

import { countCodePoints, skipCodePoints } from '../../shared/code-points.ts';
import { equals } from '../values/compare.ts';
import { fail } from '../values/jq-error.ts';
import { described } from '../values/to-json.ts';
import {
  arrayOf,
  doubleOf,
  isArray,
  isNumber,
  isObject,
  type JqArray,
  type JqObject,
  typeOf,
  type Value,
  valuesOf,
} from '../values/value.ts';

function boundOf(slice: JqObject, name: string, otherwise: number): number | undefined {
  const bound = slice.get(name);
  if (bound === null) return otherwise;
  return isNumber(bound) ? (Number.isNaN(doubleOf(bound)) ? otherwise : doubleOf(bound)) : undefined;
}

const BAD_SLICE = 'Array/string slice indices must be integers';

/** Where `{start, end}` lies in so many items. A fraction widens it. */
export function boundsOf(slice: JqObject, length: number): [start: number, end: number] {
  const place = (bound: number) => Math.max(0, Math.min(bound < 0 ? bound + length : bound, length));
  const start = Math.floor(place(boundOf(slice, 'start', 0) ?? fail(BAD_SLICE)));
  return [start, Math.max(start, Math.ceil(place(boundOf(slice, 'end', length) ?? fail(BAD_SLICE))))];
}

function sliceOfString(text: string, slice: JqObject): string {
  const length = countCodePoints(text);
  const [start, end] = boundsOf(slice, length);
  if (length === text.length) return text.slice(start, end);
  const from = skipCodePoints(text, 0, start);
  return text.slice(from, skipCodePoints(text, from, end - start));
}

/** Where one array stands in another. */
export function positionsOf({ items }: JqArray, { items: wanted }: JqArray): number[] {
  const positions: number[] = [];
  for (let at = 0; wanted.length > 0 && at + wanted.length <= items.length; at++) {
    if (wanted.every((item, offset) => equals(items[at + offset] ?? null, item))) positions.push(at);
  }
  return positions;
}

/** `target[key]`, or undefined where that is an error. */
export function tryIndex(target: Value, key: Value): Value | undefined {
  if (typeof key === 'string') return isObject(target) ? (target.get(key) ?? null) : target === null ? null : undefined;
  if (target === null) return isNumber(key) || isObject(key) ? null : undefined;
  if (isArray(target) && isNumber(key)) {
    const position = Math.trunc(doubleOf(key));
    return target.items[position < 0 ? position + target.length : position] ?? null;
  }
  if (isArray(target) && isArray(key)) return arrayOf(positionsOf(target, key));
  if (!isObject(key) || isObject(target) || !hasBounds(key)) return undefined;
  if (typeof target === 'string') return sliceOfString(target, key);
  return isArray(target) ? arrayOf(target.items.slice(...boundsOf(key, target.length))) : undefined;
}

const hasBounds = (slice: JqObject) =>
  boundOf(slice, 'start', 0) !== undefined && boundOf(slice, 'end', 0) !== undefined;

export function index(target: Value, key: Value): Value {
  const value = tryIndex(target, key);
  if (value !== undefined) return value;
  const isSlice = isObject(key) && (isArray(target) || typeof target === 'string');
  fail(isSlice ? BAD_SLICE : `Cannot index ${typeOf(target)} with ${described(key)}`);
}

export function cannotIterate(value: Value): never {
  fail(`Cannot iterate over ${described(value)}`);
}

/** `[.[]]`. They hold only until the program next runs. */
export function childrenOf(value: Value): readonly Value[] {
  return isArray(value) ? value.items : isObject(value) ? valuesOf(value) : cannotIterate(value);
}

export function has(container: Value, key: Value): boolean {
  if (isObject(container) && typeof key === 'string') return container.get(key) !== undefined;
  if (isArray(container) && isNumber(key)) return doubleOf(key) > -1 && doubleOf(key) < container.length;
  return container === null ? false : fail(`Cannot check whether ${typeOf(container)} has a ${typeOf(key)} key`);
}
