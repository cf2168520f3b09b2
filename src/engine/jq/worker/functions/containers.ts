import { codePointCounter, countCodePoints } from '../../shared/code-points.ts';
import { compare, equals, sortedKeys } from '../values/compare.ts';
import { Dictionary, DictionaryBuilder } from '../values/dictionary.ts';
import { fail } from '../values/jq-error.ts';
import { Keys } from '../values/keys.ts';
import { described, failOn, failOnBoth, toText } from '../values/to-json.ts';
import {
  arrayOf,
  doubleOf,
  entryOf,
  isArray,
  isNumber,
  isObject,
  isTruthy,
  typeOf,
  type Value,
} from '../values/value.ts';
import { childrenOf, has, index } from './indexing.ts';
import type { Native, Natives } from './native.ts';
import { add, negate, subtract } from './operators.ts';
import { ORDERINGS, type Ordering } from './ordering.ts';
import { delpaths, getPath, pathFrom, setPath } from './paths.ts';

const KEY_NAMES = ['key', 'Key', 'name', 'Name'];

export const asKey = (key: Value) =>
  typeof key === 'string' ? key : fail(`Cannot use ${described(key)} as object key`);

function lengthOf(value: Value): Value {
  if (typeof value === 'string') return countCodePoints(value);
  if (isArray(value)) return value.length;
  if (isObject(value)) return value.size;
  if (typeof value === 'number') return Math.abs(value);
  if (isNumber(value)) return value.text.startsWith('-') ? negate(value) : value;
  return value === null ? 0 : failOn(value, 'has no length');
}

function keysOf(value: Value): Value[] {
  if (isObject(value)) return value.members.keys.names.slice();
  return isArray(value) ? value.items.map((_, at) => at) : failOn(value, 'has no keys');
}

function contains(whole: Value, part: Value): boolean {
  if (typeof whole === 'string' && typeof part === 'string') return whole.includes(part);
  if (isArray(whole) && isArray(part))
    return part.items.every((wanted) => whole.items.some((item) => contains(item, wanted)));
  if (!isObject(whole) || !isObject(part)) return equals(whole, part);
  return part.members.keys.names.every((key, at) => {
    const value = whole.get(key);
    return value !== undefined && contains(value, part.valueAt(at));
  });
}

function flattenInto(flat: Value[], container: Value, depth: Value): Value[] {
  for (const item of childrenOf(container)) {
    if (isArray(item) && !equals(depth, 0)) flattenInto(flat, item, subtract(depth, 1));
    else flat.push(item);
  }
  return flat;
}

function indices(whole: Value, wanted: Value): Value {
  if (isArray(whole)) return index(whole, isArray(wanted) ? wanted : arrayOf([wanted]));
  if (typeof whole !== 'string' || typeof wanted !== 'string') return index(whole, wanted);
  const count = codePointCounter(whole);
  const positions: Value[] = [];
  for (let at = wanted ? whole.indexOf(wanted) : -1; at >= 0; at = whole.indexOf(wanted, at + 1))
    positions.push(count(at));
  return arrayOf(positions);
}

function bsearch(sorted: Value, wanted: Value): Value {
  if (!isArray(sorted)) failOn(sorted, 'cannot be searched from');
  let [start, end] = [0, sorted.length];
  while (start < end) {
    const middle = (start + end) >>> 1;
    const order = compare(wanted, sorted.at(middle));
    if (order === 0) return middle;
    if (order < 0) end = middle;
    else start = middle + 1;
  }
  return -1 - start;
}

function join(container: Value, separator: Value): Value {
  let text: Value = null;
  for (const item of childrenOf(container)) {
    const piece = typeof item === 'boolean' || isNumber(item) ? toText(item) : item;
    text = add(text === null ? '' : add(text, separator), piece);
  }
  return text ?? '';
}

function fromEntries(entries: Value): Value {
  const builder = new DictionaryBuilder<Value>();
  for (const entry of childrenOf(entries)) {
    let key: Value = null;
    for (let at = 0; at < KEY_NAMES.length && !isTruthy(key); at++) key = index(entry, KEY_NAMES[at] ?? null);
    const value = isObject(entry) ? entry.get('value') : undefined;
    builder.set(asKey(key), value === undefined ? index(entry, 'Value') : value);
  }
  return builder.finish();
}

/** `add // {}`, for an array that is known to hold only objects. */
function merge(objects: Value): Value {
  const builder = new DictionaryBuilder<Value>();
  for (const object of childrenOf(objects)) {
    if (isObject(object)) for (let at = 0; at < object.size; at++) builder.set(object.keyAt(at), object.valueAt(at));
  }
  return builder.finish();
}

/** Objects of one shape share their keys, so those are sorted once. */
const sortedShapes = new WeakMap<Keys, { keys: Keys; positions: number[] }>();

function withSortedKeys(value: Value): Value {
  if (isArray(value)) return arrayOf(value.items.map(withSortedKeys));
  if (!isObject(value)) return value;
  const { keys } = value.members;
  let sorted = sortedShapes.get(keys);
  if (sorted?.positions.length !== value.size) {
    const names = sortedKeys(value);
    sorted = { keys: new Keys(names), positions: names.map((name) => keys.find(name)) };
    sortedShapes.set(keys, sorted);
  }
  return Dictionary.of(
    sorted.keys,
    sorted.positions.map((at) => withSortedKeys(value.valueAt(at))),
  );
}

function reverse(value: Value): Value {
  if (isArray(value)) return arrayOf([...value.items].reverse());
  const length = lengthOf(value);
  return isNumber(length) && doubleOf(length) <= 0 ? arrayOf([]) : index(value, subtract(subtract(length, 1), 0));
}

const sorting =
  (ordering: Ordering): Native =>
  (array) =>
    isArray(array) ? ordering(array.items, array.items) : failOn(array, 'cannot be sorted, as it is not an array');

const choosing =
  (ordering: Ordering): Native =>
  (array) =>
    isArray(array) ? ordering(array.items, array.items) : failOnBoth(array, array, 'cannot be iterated over');

export const CONTAINER_FUNCTIONS: Natives = {
  'type/0': typeOf,
  'not/0': (value) => !isTruthy(value),
  'length/0': lengthOf,
  'keys/0': (value) => arrayOf(isObject(value) ? sortedKeys(value) : keysOf(value)),
  'keys_unsorted/0': (value) => arrayOf(keysOf(value)),
  'has/1': has,
  'contains/1': (whole, part) =>
    typeOf(whole) === typeOf(part) && (typeof whole !== 'boolean' || whole === part)
      ? contains(whole, part)
      : failOnBoth(whole, part, 'cannot have their containment checked'),
  'add/0': (container) => childrenOf(container).reduce(add, null),
  'any/0': (container) => childrenOf(container).some(isTruthy),
  'all/0': (container) => childrenOf(container).every(isTruthy),
  'min/0': choosing(ORDERINGS.min),
  'max/0': choosing(ORDERINGS.max),
  'sort/0': sorting(ORDERINGS.sort),
  'unique/0': sorting(ORDERINGS.unique),
  'reverse/0': reverse,
  'flatten/0': (container) => arrayOf(flattenInto([], container, -1)),
  '_flatten/1': (container, depth) => arrayOf(flattenInto([], container, depth)),
  'indices/1': indices,
  'index/1': (whole, wanted) => index(indices(whole, wanted), 0),
  'bsearch/1': bsearch,
  'join/1': join,
  'to_entries/0': (container) => {
    const keys = keysOf(container);
    return arrayOf(childrenOf(container).map((value, at) => entryOf(keys[at] ?? null, value)));
  },
  'from_entries/0': fromEntries,
  '_merge/0': merge,
  '_sort_keys/0': withSortedKeys,
  'getpath/1': (root, path) => getPath(root, pathFrom(path)),
  'setpath/2': (root, path, value) => setPath(root, pathFrom(path), value),
  'delpaths/1': delpaths,
};
