// Assignments, `del` and `walk`.
import { argumentOf, type Expression, pipe, type Steps, signatureOf, stepsOf } from '../../shared/expression.ts';
import { cannotIterate, index } from '../functions/indexing.ts';
import { deleteKeys, deletePaths, getPath, setKey, setPath } from '../functions/paths.ts';
import {
  arrayOf,
  isArray,
  isObject,
  isTruthy,
  type JqArray,
  type JqObject,
  objectOf,
  type Value,
} from '../values/value.ts';
import { type Emit, type Frame, firstOf, type Many, type One, oneOf, type Place, valuesOf } from './code.ts';
import { compilePaths } from './path-mode.ts';

/** Each member's value changed, or the member dropped if there is none. What does not change stays unread. */
function mapMembers(object: JqObject, frame: Frame, change: One): JqObject {
  const values: (Value | undefined)[] = [];
  let changes = 0;
  let lastChanged = 0;
  for (let at = 0, { size } = object; at < size; at++) {
    const old = object.valueAt(at);
    const value = change(old, frame);
    values.push(value);
    if (Object.is(value, old)) continue;
    changes++;
    lastChanged = at;
  }
  if (changes === 0) return object.hasRepeats ? object.withValues(values as Value[]) : object;
  const last = values[lastChanged];
  if (changes === 1 && last !== undefined) return object.with(object.keyAt(lastChanged), last);
  if (!values.includes(undefined)) return object.withValues(values as Value[]);
  return objectOf(values.flatMap((value, at) => (value === undefined ? [] : [[object.keyAt(at), value] as const])));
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

/** The common paths, which need not be made: each step edits the children that it leads to by the steps after it. */
function compileSteps([step, ...rest]: Steps, update: One, place: Place): One {
  if (!step) return update;
  const inside = () => compileSteps(rest, update, place);
  if (step.type === 'iterate') {
    const edit = inside();
    return (input, frame) => {
      if (isObject(input)) return mapMembers(input, frame, edit);
      return isArray(input) ? mapItems(input, frame, edit) : cannotIterate(input);
    };
  }
  if (signatureOf(step) === 'select/1' && place.compiler.isSingle(step)) {
    const [test, edit] = [oneOf(argumentOf(step), place), inside()];
    return (input, frame) => (isTruthy(test(input, frame) ?? null) ? edit(input, frame) : input);
  }
  // After a `select`, a null could be one that was set or one that is not there.
  if (step.type !== 'index' || (rest[0] && rest[0].type !== 'index' && rest[0].type !== 'iterate')) {
    return compileAnyPaths(pipe(step, ...rest), update, place);
  }
  const [{ key }, edit] = [step, inside()];
  const keys = [key];
  return (input, frame) => {
    const old = index(input, key);
    const value = edit(old, frame);
    if (value === undefined) return deleteKeys(input, keys);
    // Even a child that has not changed is set, which drops any that its key repeats, and that may hold what is deleted.
    return rest.length > 0 && value === null ? input : setKey(input, key, value);
  };
}

/** `_edit(paths; f)` is `paths |= f`, but gives nothing if the input itself is deleted. */
export function compileEdit(edit: Expression, place: Place): One {
  return compileSteps(stepsOf(argumentOf(edit, 0)), firstOf(argumentOf(edit, 1), place), place);
}

function compileAnyPaths(paths: Expression, update: One, place: Place): One {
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
