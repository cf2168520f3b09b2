// Calls to built-in functions that give at most one value.
import {
  argumentOf,
  binary,
  call,
  type Expression,
  IDENTITY,
  type Of,
  pipe,
  signatureOf,
} from '../../shared/expression.ts';
import { HINTS } from '../../shared/natives.ts';
import { childrenOf } from '../functions/indexing.ts';
import type { Native } from '../functions/native.ts';
import { ORDERINGS } from '../functions/ordering.ts';
import { failOnBoth } from '../values/to-json.ts';
import { arrayOf, isArray, isTruthy, type Value } from '../values/value.ts';
import { lastOf, type One, oneOf, type Place, untilFirst, valuesOf } from './code.ts';
import { compileFlow } from './flow.ts';
import { compileCollect, compileGenerator } from './generators.ts';
import { compileEdit, compileSingleWalk } from './updates.ts';

/** As in jq, the last argument is worked out first. */
function compileNative(apply: Native, args: readonly One[]): One {
  const [first, second] = args;
  if (!first) return (input) => apply(input, null, null, null);
  if (!second) {
    return (input, frame) => {
      const value = first(input, frame);
      return value === undefined ? undefined : apply(input, value, null, null);
    };
  }
  const third = args[2] ?? (() => null);
  return (input, frame) => {
    const c = third(input, frame);
    const b = c === undefined ? c : second(input, frame);
    const a = b === undefined ? b : first(input, frame);
    return a === undefined ? a : apply(input, a, b ?? null, c ?? null);
  };
}

function compileOrdering({ name, args: [key = IDENTITY] }: Of<'call'>, place: Place): One {
  const ordering = ORDERINGS[name.replace('_by', '') as keyof typeof ORDERINGS];
  const keyOf = compileCollect(key, place);
  const complaint = name.startsWith('m') ? 'cannot be iterated over' : 'cannot be sorted, as they are not both arrays';
  return (input, frame) => {
    const items = childrenOf(input).slice();
    const keys = items.map((item): Value => keyOf(item, frame));
    return isArray(input) ? ordering(items, keys) : failOnBoth(input, arrayOf(keys), complaint);
  };
}

/** `any` looks for a true value, and `all` for a false one. */
function compileSearch(values: Expression, wanted: boolean, place: Place): One {
  const run = valuesOf(values, place);
  const isWanted = (value: Value) => isTruthy(value) === wanted;
  return (input, frame) => run(input, frame, isWanted) === wanted;
}

export function compileSingleCall(expression: Of<'call'>, place: Place): One {
  const { compiler } = place;
  const signature = signatureOf(expression) ?? '';
  if (HINTS.has(signature)) return (input) => input;
  const native = compiler.natives[signature];
  if (native)
    return compileNative(
      native,
      expression.args.map((argument) => oneOf(argument, place)),
    );
  const [first, second] = [argumentOf(expression, 0), argumentOf(expression, 1)];
  switch (signature) {
    case 'empty/0':
      return () => undefined;
    case 'select/1': {
      const test = oneOf(first, place);
      return (input, frame) => (isTruthy(test(input, frame) ?? null) ? input : undefined);
    }
    case 'any/2':
    case 'all/2':
      return compileSearch(pipe(first, second), expression.name === 'any', place);
    case 'IN/1':
      return compileSearch(binary(first, '==', IDENTITY), true, place);
    case 'last/1':
      return lastOf(first, place);
    case 'walk/1':
      return compileSingleWalk(expression, place);
    case '_edit/2':
      return compileEdit(expression, place);
    case '_modify/2': {
      const edit = compileEdit(call('_edit', first, second), place);
      return (input, frame) => edit(input, frame) ?? null;
    }
  }
  if (expression.name.endsWith('_by')) return compileOrdering(expression, place);
  const run = compileGenerator(expression, place) ?? compileFlow(expression, place, compiler.values);
  if (!run) throw new Error(`The evaluator lacks ${signature}.`);
  return untilFirst(run);
}
