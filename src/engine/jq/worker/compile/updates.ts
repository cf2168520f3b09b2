// Assignments, `del` and `walk`.
import { argumentOf, type Expression } from '../../shared/expression.ts';
import { cannotIterate, index } from '../functions/indexing.ts';
import { deleteKeys, deletePaths, getPath, setKey, setPath } from '../functions/paths.ts';
import { arrayOf, isArray, isObject, type JqArray, type JqObject, objectOf, type Value } from '../values/value.ts';
import { type Emit, type Frame, firstOf, type Many, type One, oneOf, type Place, valuesOf } from './code.ts';
import { compilePaths } from './path-mode.ts';

/** Each member's value changed, or the member dropped if there is none. If nothing changes, it is the same object. */
function mapMembers(object: JqObject, frame: Frame, change: One): JqObject {
  const changed: (Value | undefined)[] = [];
  let isSame = true;
  for (let at = 0, { size } = object; at < size; at++) {
    const old = object.valueAt(at);
    const value = change(old, frame);
    isSame &&= Object.is(value, old);
    changed.push(value);
  }
  if (isSame) return object;
  if (!changed.includes(undefined)) return object.withValues(changed as Value[]);
  return objectOf(changed.flatMap((value, at) => (value === undefined ? [] : [[object.keyAt(at), value] as const])));
}

function mapItems(array: JqArray, frame: Frame, change: One): JqArray {
  const changed: Value[] = [];
  let isSame = true;
  for (let at = 0, { length } = array; at < length; at++) {
    const old = array.at(at);
    const value = change(old, frame);
    isSame &&= Object.is(value, old);
    if (value !== undefined) changed.push(value);
  }
  return isSame ? array : arrayOf(changed);
}

/** `_edit(paths; f)` is `paths |= f`, but gives nothing if the input itself is deleted. */
export function compileEdit(edit: Expression, place: Place): One {
  const paths = argumentOf(edit, 0);
  const update = firstOf(argumentOf(edit, 1), place);
  if (paths.type === 'iterate') {
    return (input, frame) => {
      if (isObject(input)) return mapMembers(input, frame, update);
      return isArray(input) ? mapItems(input, frame, update) : cannotIterate(input);
    };
  }
  if (paths.type === 'index') {
    const { key } = paths;
    const keys = [key];
    return (input, frame) => {
      const value = update(index(input, key), frame);
      if (value !== undefined) return setKey(input, key, value);
      return isObject(input) && input.get(key as string) === undefined ? input : deleteKeys(input, keys);
    };
  }
  const eachPath = compilePaths(paths, place);
  return (input, frame) => {
    let result = input;
    const deleted: JqArray[] = [];
    eachPath(input, frame, (path, original) => {
      const value = update(result === input ? original : getPath(result, path), frame);
      if (value === undefined) deleted.push(arrayOf(path));
      else result = setPath(result, path, value);
      return false;
    });
    return deleted.length > 0 ? deletePaths(result, deleted) : result;
  };
}

export function compileSingleWalk(walk: Expression, place: Place): One {
  const change = oneOf(argumentOf(walk), place);
  const visit: One = (value, frame) =>
    change(
      isObject(value) ? mapMembers(value, frame, visit) : isArray(value) ? mapItems(value, frame, visit) : value,
      frame,
    );
  return visit;
}

/** An array takes all that its items give, and an object only the first for each member. */
export function compileWalk(walk: Expression, place: Place): Many {
  const change = valuesOf(argumentOf(walk), place);
  const gather = (value: Value, frame: Frame, into: Value[], wantsOne: boolean) =>
    visit(value, frame, (result) => into.push(result) > 0 && wantsOne);
  const first: One = (value, frame) => {
    const results: Value[] = [];
    gather(value, frame, results, true);
    return results[0];
  };
  function visit(value: Value, frame: Frame, emit: Emit<Value>): boolean {
    if (!isArray(value)) return change(isObject(value) ? mapMembers(value, frame, first) : value, frame, emit);
    const items: Value[] = [];
    for (let at = 0, { length } = value; at < length; at++) gather(value.at(at), frame, items, false);
    return change(arrayOf(items), frame, emit);
  }
  return visit;
}
