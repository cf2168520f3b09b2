import { PLAIN_INTEGERS } from '../../shared/numbers.ts';
import { compareLiterals } from './decimal.ts';
import { doubleOf, isArray, isNumber, isObject, type JqNumber, type JqObject, type Value } from './value.ts';

function rankOf(value: Value): number {
  if (typeof value === 'string') return 4;
  if (typeof value === 'boolean') return 1 + Number(value);
  return value === null ? 0 : isNumber(value) ? 3 : isArray(value) ? 5 : 6;
}

/** Moves surrogates above the rest, so that UTF-16 sorts as code points do. */
const inCodePointOrder = (unit: number) => (unit < 0xd800 ? unit : unit < 0xe000 ? unit + 0x2000 : unit - 0x800);

function compareStrings(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let at = 0; at < length; at++) {
    const x = a.charCodeAt(at);
    const y = b.charCodeAt(at);
    if (x !== y) return inCodePointOrder(x) - inCodePointOrder(y);
  }
  return a.length - b.length;
}

const isShort = (number: JqNumber) => typeof number === 'number' || number.isShort;

function literalOf(number: JqNumber): string | undefined {
  if (typeof number !== 'number') return number.text;
  return Number.isInteger(number) && number !== 0 && Math.abs(number) < PLAIN_INTEGERS ? String(number) : undefined;
}

/** Two literals compare exactly, and anything else as doubles. NaN is less than any number, itself included. */
function compareNumbers(a: JqNumber, b: JqNumber): number {
  const x = doubleOf(a);
  const y = doubleOf(b);
  if (x !== y) return x > y || (Number.isNaN(y) && !Number.isNaN(x)) ? 1 : -1;
  if (isShort(a) && isShort(b)) return 0;
  const [first, second] = [literalOf(a), literalOf(b)];
  return first && second ? compareLiterals(first, second) : 0;
}

export const sortedKeys = (object: JqObject) => object.members.keys.names.slice().sort(compareStrings);

function compareLists<Item>(a: readonly Item[], b: readonly Item[], compareItems: (a: Item, b: Item) => number) {
  const length = Math.min(a.length, b.length);
  for (let at = 0; at < length; at++) {
    const order = compareItems(a[at] as Item, b[at] as Item);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareObjects(a: JqObject, b: JqObject): number {
  const keys = sortedKeys(a);
  const byKeys = compareLists(keys, sortedKeys(b), compareStrings);
  return byKeys || compareLists(keys, keys, (key) => compare(a.get(key) ?? null, b.get(key) ?? null));
}

/** Negative, zero or positive, in jq's order of all values. */
export function compare(a: Value, b: Value): number {
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  if (typeof a === 'string' && typeof b === 'string') return compareStrings(a, b);
  if (isArray(a) && isArray(b)) return compareLists(a.items, b.items, compare);
  return isObject(a) && isObject(b) ? compareObjects(a, b) : rankOf(a) - rankOf(b);
}

export function equals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (isNumber(a)) return isNumber(b) && compareNumbers(a, b) === 0;
  if (isArray(a)) return isArray(b) && a.length === b.length && a.items.every((item, at) => equals(item, b.at(at)));
  if (!isObject(a) || !isObject(b) || a.size !== b.size) return false;
  return a.members.keys.names.every((key, at) => {
    const other = b.get(key);
    return other !== undefined && equals(a.valueAt(at), other);
  });
}
