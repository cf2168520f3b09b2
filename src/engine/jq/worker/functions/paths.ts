// Reading, setting and deleting at paths.
import { fail } from '../jq-error.ts';
import { compare, equals } from '../values/compare.ts';
import { FEW_KEYS } from '../values/keys.ts';
import {
  arrayOf,
  doubleOf,
  isArray,
  isNumber,
  isObject,
  type JqArray,
  objectOf,
  typeOf,
  type Value,
} from '../values/value.ts';
import { assertBearable, weightOf } from '../values/weight.ts';
import { boundsOf, index } from './indexing.ts';

export type Path = readonly Value[];

const LARGEST_INDEX = 2 ** 29 - 1;
const NO_ITEMS = arrayOf([]);
const NO_MEMBERS = objectOf([]);

export const pathFrom = (path: Value): Path =>
  isArray(path) ? path.items : fail('Path must be specified as an array');

export function getPath(root: Value, path: Path): Value {
  let value = root;
  for (let at = 0; at < path.length; at++) value = index(value, path[at] as Value);
  return value;
}

function setItem(array: JqArray, wanted: number, item: Value): JqArray {
  if (Number.isNaN(wanted)) fail('Cannot set array element at NaN index');
  const position = Math.trunc(wanted) + (wanted <= -1 ? array.length : 0);
  if (position < 0) fail('Out of bounds negative array index');
  if (position > LARGEST_INDEX) fail('Array index too large');
  if (position < array.length) return array.with(position, item);
  assertBearable(position * weightOf(null));
  const added: Value[] = [];
  for (let at = array.length; at < position; at++) added.push(null);
  added.push(item);
  return array.concat(arrayOf(added));
}

export function setKey(target: Value, key: Value, value: Value): Value {
  if (typeof key === 'string' && (isObject(target) || target === null)) return (target ?? NO_MEMBERS).with(key, value);
  if (isNumber(key) && (isArray(target) || target === null)) return setItem(target ?? NO_ITEMS, doubleOf(key), value);
  if (isObject(key) && (isArray(target) || target === null)) {
    const { items } = target ?? NO_ITEMS;
    const [start, end] = boundsOf(key, items.length);
    if (!isArray(value)) fail('A slice of an array can only be assigned another array');
    return arrayOf([...items.slice(0, start), ...value.items, ...items.slice(end)]);
  }
  if (isObject(key) && typeof target === 'string') fail('Cannot update string slices');
  fail(`Cannot update field at ${typeOf(key)} index of ${typeOf(target)}`);
}

export function setPath(root: Value, path: Path, value: Value, depth = 0): Value {
  const key = path[depth];
  return key === undefined ? value : setKey(root, key, setPath(index(root, key), path, value, depth + 1));
}

function deleteItems({ items }: JqArray, keys: readonly Value[]): JqArray {
  const isDeleted = new Uint8Array(items.length);
  for (const key of keys) {
    if (isObject(key)) isDeleted.fill(1, ...boundsOf(key, items.length));
    else if (!isNumber(key)) fail(`Cannot delete ${typeOf(key)} element of array`);
    else isDeleted[Math.trunc(doubleOf(key)) + (doubleOf(key) < 0 ? items.length : 0)] = 1;
  }
  return arrayOf(items.filter((_, at) => !isDeleted[at]));
}

export function deleteKeys(target: Value, keys: readonly Value[]): Value {
  if (target === null || keys.length === 0) return target;
  if (isArray(target)) return deleteItems(target, keys);
  if (!isObject(target)) fail(`Cannot delete fields from ${typeOf(target)}`);
  for (const key of keys) if (typeof key !== 'string') fail(`Cannot delete ${typeOf(key)} field of object`);
  if (keys.length <= FEW_KEYS) return target.filter((key) => !keys.includes(key));
  const deleted = new Set(keys);
  return target.filter((key) => !deleted.has(key));
}

/** The paths are sorted, agree up to `depth`, and go deeper than that. */
function deleteSorted(root: Value, paths: readonly Path[], depth: number): Value {
  let value = root;
  const keys: Value[] = [];
  for (let first = 0, end = 1; first < paths.length; first = end++) {
    const key = paths[first]?.[depth] ?? null;
    while (end < paths.length && equals(paths[end]?.[depth] ?? null, key)) end++;
    if (paths[first]?.length === depth + 1) {
      keys.push(key);
    } else {
      const child = index(value, key);
      if (child !== null) value = setKey(value, key, deleteSorted(child, paths.slice(first, end), depth + 1));
    }
  }
  return deleteKeys(value, keys);
}

/** Undefined if the root itself is deleted. */
export function deletePaths(root: Value, paths: readonly JqArray[]): Value | undefined {
  const sorted = [...paths].sort(compare).map(({ items }) => items);
  return sorted[0]?.length === 0 ? undefined : deleteSorted(root, sorted, 0);
}

export function delpaths(root: Value, paths: Value): Value {
  if (!isArray(paths)) fail('Paths must be specified as an array');
  const checked = [...paths.items]
    .sort(compare)
    .map((path) => (isArray(path) ? path : fail(`Path must be specified as array, not ${typeOf(path)}`)));
  return deletePaths(root, checked) ?? null;
}
