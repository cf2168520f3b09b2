// Inside `path(…)` and on the left of an assignment, each value carries the path that led to it.
import { argumentOf, type Expression, isIterate, signatureOf, withoutTry } from '../../shared/expression.ts';
import { cannotIterate, index, tryIndex } from '../functions/indexing.ts';
import { pathFrom } from '../functions/paths.ts';
import { fail } from '../jq-error.ts';
import { excerpt } from '../values/to-json.ts';
import { isArray, isObject, objectOf, type Value } from '../values/value.ts';
import { type Emit, type Frame, inner, type Many, type Mode, type Place, valuesOf } from './code.ts';

interface Traced {
  readonly value: Value;
  /** What is at the path. It is the value, unless that has been computed since. */
  readonly atPath: Value;
  /** The path's last key, and what came before it. Neither is set at the root. */
  readonly key: Value | undefined;
  readonly parent: Traced | undefined;
}

const isIntact = ({ value, atPath }: Traced) => Object.is(value, atPath);

const child = (parent: Traced, key: Value, value: Value): Traced => ({ value, atPath: value, key, parent });

/** The key of a step that is known before the program runs. */
export function constantKey(step: Expression): Value | undefined {
  if (step.type === 'index') return step.key;
  if (step.type !== 'slice') return undefined;
  return objectOf(Object.entries({ start: step.from ?? null, end: step.to ?? null }));
}

function descend(from: Traced, key: Value, isOptional: boolean, emit: Emit<Traced>): boolean {
  if (!isIntact(from)) {
    fail(`Invalid path expression near attempt to access element ${excerpt(key)} of ${excerpt(from.value)}`);
  }
  const value = (isOptional ? tryIndex : index)(from.value, key);
  return value !== undefined && emit(child(from, key, value));
}

function iterate(from: Traced, isOptional: boolean, emit: Emit<Traced>): boolean {
  const { value } = from;
  if (!isIntact(from)) fail(`Invalid path expression near attempt to iterate through ${excerpt(value)}`);
  if (isArray(value)) {
    for (let at = 0, { length } = value; at < length; at++) if (emit(child(from, at, value.at(at)))) return true;
  } else if (isObject(value)) {
    for (let at = 0, { size } = value; at < size; at++)
      if (emit(child(from, value.keyAt(at), value.valueAt(at)))) return true;
  } else if (!isOptional) {
    cannotIterate(value);
  }
  return false;
}

function recurse(root: Traced, emit: Emit<Traced>): boolean {
  const visit = (item: Traced): boolean => emit(item) || iterate(item, true, visit);
  return visit(root);
}

function leaf(expression: Expression, place: Place): Many<Traced> | undefined {
  const isOptional = expression.type === 'try';
  const key = constantKey(withoutTry(expression));
  if (key !== undefined) return (input, _, emit) => descend(input, key, isOptional, emit);
  if (isIterate(expression)) return (input, _, emit) => iterate(input, isOptional, emit);
  if (expression.type === 'lookup') {
    const [keys, targets] = [
      valuesOf(expression.key, place),
      place.compiler.many(expression.target, inner(place), PATHS),
    ];
    return (input, frame, emit) =>
      keys(input.value, frame, (key) =>
        targets(input, frame, (target) => descend(target, key, expression.optional, emit)),
      );
  }
  if (signatureOf(expression) === 'recurse/0') return (input, _, emit) => recurse(input, emit);
  if (signatureOf(expression) !== 'getpath/1') return undefined;
  const paths = valuesOf(argumentOf(expression), place);
  return (input, frame, emit) =>
    paths(input.value, frame, (path) => {
      const found = pathFrom(path).reduce<Traced>((from, key) => child(from, key, index(from.value, key)), input);
      return emit(isIntact(input) ? found : PATHS.derived(input, found.value));
    });
}

const PATHS: Mode<Traced> = {
  valueOf: ({ value }) => value,
  derived: ({ atPath, key, parent }, value) => ({ value, atPath, key, parent }),
  leaf,
};

function pathOf(end: Traced): Value[] {
  if (!isIntact(end)) fail(`Invalid path expression with result ${excerpt(end.value)}`);
  const keys: Value[] = [];
  for (let item = end; item.parent; item = item.parent) keys.push(item.key ?? null);
  return keys.reverse();
}

/** Code that gives the path of each value of an expression, with the value. */
export function compilePaths(expression: Expression, place: Place) {
  const run = place.compiler.many(expression, inner(place), PATHS);
  return (value: Value, frame: Frame, emit: (path: Value[], value: Value) => boolean) =>
    run({ value, atPath: value, key: undefined, parent: undefined }, frame, (end) => emit(pathOf(end), end.value));
}
