import { comparison } from './buffers';
import { EQUAL, GREATER, KIND_NUMBER, KIND_STRING, LESS } from './codes';
import { doubleOf, estimate, isDouble, isExact } from './number';
import { forgetDoubt, isDoubtful, writeKey } from './order-key';
import { compareBytes, textOf } from './text';
import { kindOf, span, Value } from './value';

/** Two containers that hold NaN or a computed number, whose order is left to the evaluator. */
export const UNORDERED = 0;

/** Estimates further apart than this share of their size are in the right order. */
const SAFE_DISTANCE = 1e-14;

// @inline
function orderOf(difference: i32): i32 {
  return difference < 0 ? LESS : difference > 0 ? GREATER : EQUAL;
}

function compareKeys(a: Value, b: Value): i32 {
  forgetDoubt();
  comparison.clear();
  writeKey(comparison, a);
  const split = comparison.length;
  writeKey(comparison, b);
  const middle = comparison.start + split;
  return isDoubtful ? UNORDERED : orderOf(compareBytes(span(comparison.start, middle), span(middle, comparison.end)));
}

/** As in jq, two literals compare as exact decimals, and a computed number compares as a double. */
// @inline
function compareNumbers(a: Value, b: Value): i32 {
  let x = estimate(a);
  const isFirstExact = isExact;
  let y = estimate(b);
  if (isNaN(x)) return LESS;
  if (isNaN(y)) return GREATER;
  if (!(isFirstExact && isExact) && !(abs(x - y) > SAFE_DISTANCE * abs(x))) {
    const hasDouble = isDouble(a) || isDouble(b) || (isFirstExact && !isFinite(x)) || (isExact && !isFinite(y));
    if (!hasDouble) return compareKeys(a, b);
    x = doubleOf(a);
    y = doubleOf(b);
  }
  return x < y ? LESS : x > y ? GREATER : EQUAL;
}

/** `LESS`, `EQUAL` or `GREATER`, in jq's order of all values; or `UNORDERED`. */
export function compare(a: Value, b: Value): i32 {
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return orderOf(kind - kindOf(b));
  if (kind === KIND_NUMBER) return compareNumbers(a, b);
  if (kind === KIND_STRING) return orderOf(compareBytes(textOf(a), textOf(b)));
  return kind < KIND_NUMBER ? EQUAL : compareKeys(a, b);
}
