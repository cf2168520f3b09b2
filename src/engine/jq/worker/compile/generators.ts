// The forms, other than control flow, that can give several plain values.
import { argumentOf, type Expression, isIterate, signatureOf } from '../../shared/expression.ts';
import { asChoice, bindOperands } from '../../shared/operands.ts';
import { cannotIterate, index } from '../functions/indexing.ts';
import { add } from '../functions/operators.ts';
import { compare } from '../values/compare.ts';
import { fail } from '../values/jq-error.ts';
import { List } from '../values/list.ts';
import { arrayOf, doubleOf, isArray, isNumber, isObject, type JqArray, type Value } from '../values/value.ts';
import { assertBearable, CONTAINER_WEIGHT, weightOf } from '../values/weight.ts';
import { type Emit, type Frame, type Many, type Mode, oneOf, type Place, valuesOf } from './code.ts';
import { compilePaths } from './path-mode.ts';
import { compileWalk } from './updates.ts';

function iterate(value: Value, isOptional: boolean, emit: Emit<Value>): boolean {
  if (isArray(value)) {
    for (let at = 0, { length } = value; at < length; at++) if (emit(value.at(at))) return true;
  } else if (isObject(value)) {
    for (let at = 0, { size } = value; at < size; at++) if (emit(value.valueAt(at))) return true;
  } else if (!isOptional) {
    cannotIterate(value);
  }
  return false;
}

function recurse(root: Value, emit: Emit<Value>): boolean {
  const visit = (value: Value): boolean => emit(value) || (typeof value === 'object' && iterate(value, true, visit));
  return visit(root);
}

/** With a step, jq takes any values that can be added. */
function range(start: Value, end: Value, step: Value | undefined, emit: Emit<Value>): boolean {
  if (step === undefined && !(isNumber(start) && isNumber(end))) fail('Range bounds must be numeric');
  if (step === undefined && isNumber(start) && isNumber(end)) {
    const last = doubleOf(end);
    if (doubleOf(start) >= last) return false;
    if (emit(start)) return true;
    for (let value = doubleOf(start) + 1; !(value >= last); value++) if (emit(value)) return true;
    return false;
  }
  const direction = Math.sign(compare(step ?? null, 0));
  for (let value = start; direction * compare(value, end) < 0; value = add(value, step ?? null))
    if (emit(value)) return true;
  return false;
}

function stream(value: Value, path: Value[], emit: Emit<Value>): boolean {
  const count = isArray(value) ? value.length : isObject(value) ? value.size : 0;
  if (count === 0) return emit(arrayOf([arrayOf(path), value]));
  let key: Value = null;
  for (let at = 0; at < count; at++) {
    key = isObject(value) ? value.keyAt(at) : at;
    if (stream(isObject(value) ? value.valueAt(at) : index(value, at), [...path, key], emit)) return true;
  }
  return emit(arrayOf([arrayOf([...path, key])]));
}

/** Code for `[f]`. */
export function compileCollect(items: Expression, place: Place): (input: Value, frame: Frame) => JqArray {
  const run = valuesOf(items, place);
  return (input, frame) => {
    const values: Value[] = [];
    let weight = CONTAINER_WEIGHT;
    run(input, frame, (value) => {
      weight = assertBearable(weight + weightOf(value));
      values.push(value);
      return false;
    });
    return new List(values, weight);
  };
}

/** The prelude has bound the arguments that these take as values. */
export function compileGenerator(call: Expression, place: Place): Many | undefined {
  const argument = (position: number) => oneOf(argumentOf(call, position), place);
  switch (signatureOf(call)) {
    case 'recurse/0':
      return (input, _, emit) => recurse(input, emit);
    case 'tostream/0':
      return (input, _, emit) => stream(input, [], emit);
    case 'walk/1':
      return compileWalk(call, place);
    case 'path/1': {
      const eachPath = compilePaths(argumentOf(call), place);
      return (input, frame, emit) => eachPath(input, frame, (path) => emit(arrayOf(path)));
    }
    case 'inputs/0': {
      const { inputs } = place.compiler.host;
      return (_input, _frame, emit) => {
        for (let value = inputs?.next(); value !== undefined; value = inputs?.next()) if (emit(value)) return true;
        return false;
      };
    }
    case '_range/3': {
      const [start, end, steps] = [argument(0), argument(1), argument(2)];
      return (input, frame, emit) => {
        const step = steps(input, frame);
        return range(
          start(input, frame) ?? null,
          end(input, frame) ?? null,
          isArray(step) ? step.at(0) : undefined,
          emit,
        );
      };
    }
    case '_substitute/3': {
      const { substitute } = place.compiler;
      if (!substitute) return undefined;
      const [pattern, inserts, flags] = [argument(0), compileCollect(argumentOf(call, 1), place), argument(2)];
      return (input, frame, emit) => {
        const replace = (groups: Value) => inserts(groups, frame).items as Value[];
        return substitute(input, pattern(input, frame) ?? null, flags(input, frame) ?? null, replace).some(emit);
      };
    }
    default:
      return undefined;
  }
}

function leaf(expression: Expression, place: Place): Many | undefined {
  const { compiler } = place;
  if (compiler.isSingle(expression)) {
    const run = oneOf(expression, place);
    return (input, frame, emit) => {
      const value = run(input, frame);
      return value !== undefined && emit(value);
    };
  }
  if (isIterate(expression)) return (input, _, emit) => iterate(input, expression.type === 'try', emit);
  const isAtom = ({ type }: Expression) => type === 'literal' || type === 'variable';
  const simpler = asChoice(expression) ?? bindOperands(expression, isAtom);
  return simpler ? valuesOf(simpler, place) : compileGenerator(expression, place);
}

export const VALUES: Mode<Value> = { valueOf: (value) => value, derived: (_, value) => value, leaf };
