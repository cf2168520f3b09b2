import { isNegative } from './bits.ts';
import { fullLog } from './powers.ts';
import { add, divide, LN2, multiply, ONE, over, PI, series, subtract, times, type Wide, wide } from './wide.ts';

const EULER = wide(0.5772156649015329, -4.942915152430645e-18);
/** Power series lose too many bits above this, and the asymptotic ones have too few below. */
const CROSSOVER = 25;

function nextTerm(order: number, x: number): (term: Wide, k: number) => Wide {
  const factor = times(wide(x / 2), -x / 2);
  return (term, k) => over(multiply(term, factor), k * (k + order));
}

/** The order is 0 or 1, in this and the next two. */
function jBySeries(order: number, x: number): number {
  return series(wide(order ? x / 2 : 1), nextTerm(order, x)).high;
}

/** The terms of J, each weighted by log(x / 2) + Euler's constant - the mean of two harmonic numbers. */
function yBySeries(order: number, x: number): number {
  if (order && x < 1e-200) return -2 / Math.PI / x;
  const next = nextTerm(order, x);
  let weight = add(subtract(fullLog(wide(x)), LN2), subtract(EULER, wide(order / 2)));
  let term = wide(order ? x / 2 : 1);
  let total = order ? over(ONE, -x) : wide(0);
  for (let k = 1; Math.abs(term.high) > 1e-35; k++) {
    total = add(total, multiply(term, weight));
    term = next(term, k);
    weight = subtract(weight, over(wide(2 * k + order), 2 * k * (k + order)));
  }
  return divide(times(total, 2), PI).high;
}

/** Hankel's expansion. */
function farOut(order: number, x: number): { j: number; y: number } {
  let [p, q] = [0, 0];
  for (let k = 1, term = 1; Math.abs(term) > 1e-20; k++) {
    term *= (4 * order - (2 * k - 1) ** 2) / (8 * k) / x;
    if (k % 2) q += k & 2 ? -term : term;
    else p += k & 2 ? -term : term;
  }
  let plus = Math.sin(x) + Math.cos(x);
  let minus = Math.sin(x) - Math.cos(x);
  // One of the two may have cancelled. Their product is -cos 2x.
  if (x < 1e300 && Math.abs(plus) < Math.abs(minus)) plus = -Math.cos(2 * x) / minus;
  else if (x < 1e300) minus = -Math.cos(2 * x) / plus;
  const [cosine, sine] = order ? [minus, -plus] : [plus, minus];
  const size = 0.5641895835477563 / Math.sqrt(x);
  return { j: size * (cosine + (p * cosine - q * sine)), y: size * (sine + (p * sine + q * cosine)) };
}

const firstJ = (order: number, x: number): number => (x < CROSSOVER ? jBySeries(order, x) : farOut(order, x).j);
const firstY = (order: number, x: number): number => (x < CROSSOVER ? yBySeries(order, x) : farOut(order, x).y);

/** Each order follows from the two before. For J this is stable only while the order is below x. */
function climb(first: typeof firstJ, order: number, x: number): number {
  if (order < 2) return first(order, x);
  let [previous, current] = [first(0, x), first(1, x)];
  for (let k = 1; k < order && Number.isFinite(current); k++) {
    [previous, current] = [current, ((2 * k) / x) * current - previous];
  }
  return current;
}

/** Multiplies the ratios of neighbouring orders, which are stable from above, down to an order that can be climbed to. */
function descend(order: number, x: number): number {
  if (order * Math.log((Math.E * x) / (2 * order)) < -750) return 0;
  const base = Math.floor(x);
  let ratio = 0;
  let product = 1;
  for (let k = order + 20 + Math.ceil(10 * Math.cbrt(order)); k > base; k--) {
    ratio = x / (2 * k - x * ratio);
    if (k <= order) product *= ratio;
  }
  return product * climb(firstJ, base, x);
}

export function jn(n: number, x: number): number {
  if (Number.isNaN(x)) return x;
  const [order, size] = [Math.abs(n), Math.abs(x)];
  const sign = order % 2 === 1 && n < 0 !== isNegative(x) ? -1 : 1;
  if (size === Infinity) return sign * 0;
  return sign * (order < 2 || order <= size ? climb(firstJ, order, size) : descend(order, size));
}

export function yn(n: number, x: number): number {
  if (!(x >= 0)) return Number.NaN;
  const sign = n % 2 === -1 ? -1 : 1;
  if (x === Infinity) return n === -1 ? -0 : 0;
  return sign * (x === 0 ? -Infinity : climb(firstY, Math.abs(n), x));
}
