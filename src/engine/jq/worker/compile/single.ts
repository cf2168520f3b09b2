// Expressions that give at most one value, which is most of any program. They run as plain calls.
import { EMPTY, type Expression, type Fold, IDENTITY, knownKeys, type Of, pipe } from '../../shared/expression.ts';
import { asKey } from '../functions/containers.ts';
import { index, tryIndex } from '../functions/indexing.ts';
import { negate, OPERATORS } from '../functions/operators.ts';
import { readJson } from '../text/json-text.ts';
import { Dictionary, DictionaryBuilder } from '../values/dictionary.ts';
import { JqError } from '../values/jq-error.ts';
import { Keys } from '../values/keys.ts';
import { isObject, isTruthy, type Value } from '../values/value.ts';
import { afterDefinition, compileInvoke } from './calls.ts';
import { find, lastOf, type One, oneOf, type Place, valuesOf, withFrame } from './code.ts';
import { compileCollect } from './generators.ts';
import { constantKey } from './path-mode.ts';
import { compileSingleCall } from './single-calls.ts';

function compilePipe({ steps }: Of<'pipe'>, place: Place): One {
  if (steps.length === 0) return (input) => input;
  const first = oneOf(pipe(...steps.slice(0, -1)), place);
  const last = place.compiler.one(steps.at(-1) ?? IDENTITY, place);
  return (input, frame) => {
    const value = first(input, frame);
    return value === undefined ? undefined : last(value, frame);
  };
}

function compileTry({ body, handler = EMPTY }: Of<'try'>, place: Place): One {
  const key = handler === EMPTY ? constantKey(body) : undefined;
  if (key !== undefined) return (input) => tryIndex(input, key);
  const [run, rescue] = [oneOf(body, place), oneOf(handler, place)];
  return (input, frame) => {
    try {
      return run(input, frame);
    } catch (error) {
      if (!(error instanceof JqError)) throw error;
      return rescue(error.value, frame);
    }
  };
}

/** As in jq, the right side is worked out first. */
function compilePair(left: One, right: One, apply: (a: Value, b: Value) => Value | undefined): One {
  return (input, frame) => {
    const b = right(input, frame);
    const a = b === undefined ? b : left(input, frame);
    return a === undefined ? a : apply(a, b as Value);
  };
}

function compileBinary({ operator, left, right }: Of<'binary'>, place: Place): One {
  const [first, second] = [oneOf(left, place), oneOf(right, place)];
  if (operator === '//') {
    return (input, frame) => {
      const value = first(input, frame);
      return value !== undefined && isTruthy(value) ? value : second(input, frame);
    };
  }
  if (operator !== 'and' && operator !== 'or') return compilePair(first, second, OPERATORS[operator]);
  const settling = operator === 'or';
  return (input, frame) => {
    const value = first(input, frame);
    const last = value === undefined || isTruthy(value) === settling ? value : second(input, frame);
    return last === undefined ? last : isTruthy(last);
  };
}

function compileObject({ members }: Of<'object'>, place: Place): One {
  const values = members.map(({ value }) => oneOf(value, place));
  const names = knownKeys(members);
  if (names) {
    const keys = new Keys(names);
    return (input, frame) => {
      const made: Value[] = [];
      for (const run of values) {
        const value = run(input, frame);
        if (value === undefined) return undefined;
        made.push(value);
      }
      return Dictionary.of(keys, made);
    };
  }
  const keys = members.map(({ key }) => oneOf(key, place));
  return (input, frame) => {
    const builder = new DictionaryBuilder<Value>();
    for (let at = 0; at < keys.length; at++) {
      const key = (keys[at] as One)(input, frame);
      const value = key === undefined ? key : (values[at] as One)(input, frame);
      if (value === undefined) return undefined;
      builder.set(asKey(key as Value), value);
    }
    return builder.finish();
  };
}

function compileReduce(fold: Fold, place: Place): One {
  const [start, each] = [oneOf(fold.start, place), valuesOf(fold.source, place)];
  const update = lastOf(fold.update, withFrame(place, fold.id));
  return (input, outer) => {
    let state = start(input, outer);
    if (state === undefined) return undefined;
    each(input, outer, (value) => {
      state = update(state ?? null, { value, outer }) ?? null;
      return false;
    });
    return state;
  };
}

export function compileSingle(expression: Expression, place: Place): One {
  const { compiler } = place;
  switch (expression.type) {
    case 'literal':
    case 'stored': {
      const value =
        expression.type === 'literal' ? readJson(expression.json) : compiler.host.stored?.get(expression.id);
      return () => value;
    }
    case 'index':
    case 'slice': {
      const key = constantKey(expression) ?? null;
      if (typeof key !== 'string') return (input) => index(input, key);
      return (input) => (isObject(input) ? (input.get(key) ?? null) : index(input, key));
    }
    case 'lookup': {
      const { target, key, optional } = expression;
      return compilePair(oneOf(target, place), oneOf(key, place), optional ? tryIndex : index);
    }
    case 'variable': {
      const [, reach] = find(place, expression.id);
      return (_, frame) => reach(frame).value as Value;
    }
    case 'pipe':
      return compilePipe(expression, place);
    case 'try':
      return compileTry(expression, place);
    case 'binary':
      return compileBinary(expression, place);
    case 'negate':
      return compilePair(oneOf(expression.operand, place), () => null, negate);
    case 'array':
      return compileCollect(expression.items, place);
    case 'object':
      return compileObject(expression, place);
    case 'if': {
      const test = oneOf(expression.condition, place);
      const [yes, no] = [compiler.one(expression.yes, place), compiler.one(expression.no, place)];
      return (input, frame) => {
        const verdict = test(input, frame);
        return verdict === undefined ? undefined : isTruthy(verdict) ? yes(input, frame) : no(input, frame);
      };
    }
    case 'bind': {
      const [source, body] = [
        oneOf(expression.source, place),
        compiler.one(expression.body, withFrame(place, expression.id)),
      ];
      return (input, outer) => {
        const value = source(input, outer);
        return value === undefined ? undefined : body(input, { value, outer });
      };
    }
    case 'fold':
      return compileReduce(expression, place);
    case 'define':
      return compiler.one(expression.rest, afterDefinition(expression, place));
    case 'invoke':
      return compileInvoke(expression, place);
    case 'call':
      return compileSingleCall(expression, place);
    default:
      throw new Error(`A worker cannot run this part of a program: ${expression.type}.`);
  }
}
