// Control flow, for any number of values and in either mode.
import {
  argumentOf,
  conditional,
  EMPTY,
  type Expression,
  type Fold,
  IDENTITY,
  type Of,
  pipe,
  signatureOf,
} from '../../shared/expression.ts';
import { subtract } from '../functions/operators.ts';
import { fail, JqError } from '../jq-error.ts';
import { compare } from '../values/compare.ts';
import { isTruthy, type Value } from '../values/value.ts';
import { afterDefinition, compileInvoke } from './calls.ts';
import { inner, type Many, type Mode, oneOf, type Place, valuesOf, withFrame } from './code.ts';

function compilePipe<Item>({ steps }: Of<'pipe'>, place: Place, mode: Mode<Item>): Many<Item> {
  const { compiler } = place;
  if (steps.length === 0) return (input, _, emit) => emit(input);
  const singles = (mode as unknown) === compiler.values ? steps.findIndex((step) => !compiler.isSingle(step)) : 0;
  if (singles > 0) {
    const first = oneOf(pipe(...steps.slice(0, singles)), place);
    const rest = compiler.many(pipe(...steps.slice(singles)), place, mode);
    return (input, frame, emit) => {
      const value = first(input as Value, frame);
      return value !== undefined && rest(value as Item, frame, emit);
    };
  }
  const first = compiler.many(steps[0] ?? IDENTITY, inner(place), mode);
  const rest = compiler.many(pipe(...steps.slice(1)), inner(place), mode);
  return (input, frame, emit) => first(input, frame, (item) => rest(item, frame, emit));
}

function compileIf<Item>({ condition, yes, no }: Of<'if'>, place: Place, mode: Mode<Item>): Many<Item> {
  const { compiler } = place;
  const isSingle = compiler.isSingle(condition);
  const [ifTrue, ifFalse] = [yes, no].map((branch) => compiler.many(branch, isSingle ? place : inner(place), mode)) as [
    Many<Item>,
    Many<Item>,
  ];
  if (isSingle) {
    const test = oneOf(condition, place);
    return (input, frame, emit) => {
      const verdict = test(mode.valueOf(input), frame);
      return verdict !== undefined && (isTruthy(verdict) ? ifTrue : ifFalse)(input, frame, emit);
    };
  }
  const tests = valuesOf(condition, place);
  return (input, frame, emit) =>
    tests(mode.valueOf(input), frame, (verdict) => (isTruthy(verdict) ? ifTrue : ifFalse)(input, frame, emit));
}

function compileBind<Item>({ source, id, body }: Of<'bind'>, place: Place, mode: Mode<Item>): Many<Item> {
  const { compiler } = place;
  if (compiler.isSingle(source)) {
    const [find, run] = [oneOf(source, place), compiler.many(body, withFrame(place, id), mode)];
    return (input, outer, emit) => {
      const value = find(mode.valueOf(input), outer);
      return value !== undefined && run(input, { value, outer }, emit);
    };
  }
  const [each, run] = [valuesOf(source, place), compiler.many(body, withFrame(inner(place), id), mode)];
  return (input, outer, emit) => each(mode.valueOf(input), outer, (value) => run(input, { value, outer }, emit));
}

function compileTry<Item>({ body, handler = EMPTY }: Of<'try'>, place: Place, mode: Mode<Item>): Many<Item> {
  const run = place.compiler.many(body, inner(place), mode);
  const rescue = place.compiler.many(handler, inner(place), mode);
  return (input, frame, emit) => {
    // What comes after the `try` runs inside `emit`, and its errors are not for this handler.
    let isOutside = false;
    try {
      return run(input, frame, (item) => {
        isOutside = true;
        const hasEnough = emit(item);
        isOutside = false;
        return hasEnough;
      });
    } catch (error) {
      if (isOutside || !(error instanceof JqError)) throw error;
      return rescue(mode.derived(input, error.value), frame, emit);
    }
  };
}

function compileAlternative<Item>({ left, right }: Of<'binary'>, place: Place, mode: Mode<Item>): Many<Item> {
  const [first, otherwise] = [place.compiler.many(left, inner(place), mode), place.compiler.many(right, place, mode)];
  return (input, frame, emit) => {
    let hasGiven = false;
    const hasEnough = first(input, frame, (item) => {
      if (!isTruthy(mode.valueOf(item))) return false;
      hasGiven = true;
      return emit(item);
    });
    return hasGiven ? hasEnough : otherwise(input, frame, emit);
  };
}

function compileFold<Item>(fold: Fold, place: Place, mode: Mode<Item>): Many<Item> {
  const { compiler } = place;
  const inside = withFrame(inner(place), fold.id);
  const [start, each] = [compiler.many(fold.start, inner(place), mode), valuesOf(fold.source, place)];
  const update = compiler.many(fold.update, inside, mode);
  const extract = fold.extract && compiler.many(fold.extract, inside, mode);
  return (input, outer, emit) =>
    start(input, outer, (first) => {
      let state = first;
      const hasEnough = each(mode.valueOf(input), outer, (value) => {
        const frame = { value, outer };
        const before = state;
        state = mode.derived(first, null);
        return update(before, frame, (next) => {
          state = next;
          return extract ? extract(next, frame, emit) : false;
        });
      });
      return extract ? hasEnough : emit(mode.derived(first, mode.valueOf(state)));
    });
}

function compileLimit<Item>(limit: Expression, place: Place, mode: Mode<Item>): Many<Item> {
  const count = oneOf(argumentOf(limit, 0), place);
  const run = place.compiler.many(argumentOf(limit, 1), inner(place), mode);
  return (input, frame, emit) => {
    let left = count(mode.valueOf(input), frame) ?? null;
    const order = compare(left, 0);
    if (order <= 0) return order < 0 && fail("limit doesn't support negative count");
    let hasEnough = false;
    run(input, frame, (item) => {
      left = subtract(left, 1);
      hasEnough = emit(item);
      return hasEnough || (left as number) <= 0;
    });
    return hasEnough;
  };
}

/** Undefined if the expression is not control flow. */
export function compileFlow<Item>(expression: Expression, place: Place, mode: Mode<Item>): Many<Item> | undefined {
  const { compiler } = place;
  switch (expression.type) {
    case 'pipe':
      return compilePipe(expression, place, mode);
    case 'comma': {
      const [left, right] = [
        compiler.many(expression.left, inner(place), mode),
        compiler.many(expression.right, place, mode),
      ];
      return (input, frame, emit) => left(input, frame, emit) || right(input, frame, emit);
    }
    case 'if':
      return compileIf(expression, place, mode);
    case 'bind':
      return compileBind(expression, place, mode);
    case 'try':
      return compileTry(expression, place, mode);
    case 'fold':
      return compileFold(expression, place, mode);
    case 'define':
      return compiler.many(expression.rest, afterDefinition(expression, place), mode);
    case 'invoke':
      return compileInvoke(expression, place, mode);
    case 'binary':
      return expression.operator === '//' ? compileAlternative(expression, place, mode) : undefined;
  }
  if (signatureOf(expression) === '_limit/2') return compileLimit(expression, place, mode);
  if (signatureOf(expression) !== 'select/1') return undefined;
  return compiler.many(conditional(argumentOf(expression), IDENTITY, EMPTY), place, mode);
}
