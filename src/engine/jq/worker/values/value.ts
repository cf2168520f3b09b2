import { Decimal } from './decimal.ts';
import { Dictionary, DictionaryBuilder } from './dictionary.ts';
import { Keys } from './keys.ts';
import { List } from './list.ts';

export type Value = null | boolean | number | Decimal | string | List<Value> | Dictionary<Value>;
export type JqArray = List<Value>;
export type JqObject = Dictionary<Value>;
export type JqNumber = number | Decimal;

export const isArray = (value: Value | undefined): value is JqArray => value instanceof List;
export const isObject = (value: Value | undefined): value is JqObject => value instanceof Dictionary;
export const isNumber = (value: Value | undefined): value is JqNumber =>
  typeof value === 'number' || value instanceof Decimal;
export const isTruthy = (value: Value) => value !== null && value !== false;

export const doubleOf = (number: JqNumber) => (typeof number === 'number' ? number : number.double);

export const arrayOf = (items: Value[]): JqArray => List.of(items);

export function objectOf(members: Iterable<readonly [string, Value]>): JqObject {
  const builder = new DictionaryBuilder<Value>();
  for (const [key, value] of members) builder.set(key, value);
  return builder.finish();
}

const ENTRY_KEYS = new Keys(['key', 'value']);

/** As `to_entries` gives it. */
export const entryOf = (key: Value, value: Value): JqObject => Dictionary.of(ENTRY_KEYS, [key, value]);

export function valuesOf(object: JqObject): Value[] {
  const values: Value[] = [];
  for (let at = 0, { size } = object; at < size; at++) values.push(object.valueAt(at));
  return values;
}

export function typeOf(value: Value): string {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'number') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (value === null) return 'null';
  return value instanceof Dictionary ? 'object' : value instanceof List ? 'array' : 'number';
}
