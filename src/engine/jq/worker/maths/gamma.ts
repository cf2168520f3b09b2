import { isNegative } from './bits.ts';
import { fullLog, log, wideExp } from './powers.ts';
import { add, divide, multiply, ONE, over, PI, series, subtract, sum, times, type Wide, wide } from './wide.ts';

const HALF_LOG_TWO_PI = wide(0.9189385332046728, -3.8782941580672414e-17);
/** From here on, the terms below leave an error under 1e-28. */
const STIRLING_FROM = 30;
/** The coefficients of Stirling's series, last first, as fractions. */
const STIRLING = [
  [43867, 244188],
  [-3617, 122400],
  [1, 156],
  [-691, 360360],
  [1, 1188],
  [-1, 1680],
  [1, 1260],
  [-1, 360],
  [1, 12],
].map(([above = 0, below = 1]) => over(wide(above), below));

function logGammaOfPositive(x: Wide): Wide {
  let shifted = x;
  let product = ONE;
  for (; shifted.high < STIRLING_FROM; shifted = add(shifted, ONE)) product = multiply(product, shifted);
  const inverse = divide(ONE, shifted);
  const square = multiply(inverse, inverse);
  const terms = STIRLING.reduce((total, coefficient) => add(multiply(total, square), coefficient));
  const main = subtract(multiply(add(shifted, wide(-0.5)), fullLog(shifted)), shifted);
  return subtract(add(add(main, HALF_LOG_TWO_PI), multiply(terms, inverse)), fullLog(product));
}

/** The logarithm of the size of gamma(x), away from its poles. */
function logGamma(x: number): Wide {
  if (x > 0) return logGammaOfPositive(wide(x));
  // gamma(x) gamma(1 - x) = pi / sin(pi x)
  const angle = times(PI, Math.abs(x - Math.round(x)));
  const square = multiply(angle, angle);
  const sine = series(angle, (term, n) => over(multiply(term, square), -2 * n * (2 * n + 1)));
  return subtract(fullLog(divide(PI, sine)), logGammaOfPositive(sum(1, -x)));
}

const isPole = (x: number): boolean => x <= 0 && Number.isInteger(x);
/** Below this, gamma(x) is 1 / x. */
const TINY = 1e-20;

export function gammaSign(x: number): number {
  if (x === 0) return isNegative(x) ? -1 : 1;
  return x < 0 && x % 1 < 0 && Math.floor(x) % 2 !== 0 ? -1 : 1;
}

export function lgamma(x: number): number {
  if (!Number.isFinite(x)) return Math.abs(x);
  if (isPole(x)) return Infinity;
  if (x === 1 || x === 2) return 0;
  if (Math.abs(x) < TINY) return -log(Math.abs(x));
  return x > 1e290 ? x * (log(x) - 1) : logGamma(x).high;
}

export function tgamma(x: number): number {
  if (Math.abs(x) < TINY) return 1 / x;
  if (x > 172) return Infinity;
  return isPole(x) || !Number.isFinite(x) ? Number.NaN : gammaSign(x) * wideExp(logGamma(x));
}
