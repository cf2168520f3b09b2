// The functions that jq takes from C's maths library.
import { jn, yn } from './bessel.ts';
import { copysign, frexp, logb, modf, nextafter, remainder, rint, round, scalb, scale, significand } from './bits.ts';
import { erf, erfc } from './error-function.ts';
import { gammaSign, lgamma, tgamma } from './gamma.ts';
import { exp, exp2, exp10, hypot, log, log2, log10, pow } from './powers.ts';

export { fma } from './bits.ts';

/** As x86 converts a double: what does not fit becomes the most negative value. */
const toWhole = (x: number, limit: number): number => (Math.abs(x) < limit ? Math.trunc(x) : -limit);
const toInt = (x: number): number => toWhole(x, 2 ** 31);

export const OF_ONE: Record<string, (x: number) => number> = {
  acos: Math.acos,
  acosh: Math.acosh,
  asin: Math.asin,
  asinh: Math.asinh,
  atan: Math.atan,
  atanh: Math.atanh,
  cbrt: Math.cbrt,
  ceil: Math.ceil,
  cos: Math.cos,
  cosh: Math.cosh,
  erf,
  erfc,
  exp,
  exp10,
  exp2,
  expm1: Math.expm1,
  fabs: Math.abs,
  floor: Math.floor,
  gamma: lgamma,
  j0: (x) => jn(0, x),
  j1: (x) => jn(1, x),
  lgamma,
  log,
  log10,
  log1p: Math.log1p,
  log2,
  logb,
  nearbyint: rint,
  rint,
  round,
  significand,
  sin: Math.sin,
  sinh: Math.sinh,
  sqrt: Math.sqrt,
  tan: Math.tan,
  tanh: Math.tanh,
  tgamma,
  trunc: Math.trunc,
  y0: (x) => yn(0, x),
  y1: (x) => yn(1, x),
};

export const OF_TWO: Record<string, (x: number, y: number) => number> = {
  atan2: Math.atan2,
  copysign,
  drem: remainder,
  fdim: (x, y) => (x <= y ? 0 : x - y),
  fmax: (x, y) => (x >= y || Number.isNaN(y) ? x : y),
  fmin: (x, y) => (x <= y || Number.isNaN(y) ? x : y),
  fmod: (x, y) => x % y,
  hypot,
  jn: (n, x) => jn(toInt(n), x),
  ldexp: (x, power) => scale(x, toInt(power)),
  nextafter,
  nexttoward: nextafter,
  pow,
  remainder,
  scalb,
  scalbln: (x, power) => scale(x, toWhole(power, 2 ** 63)),
  yn: (n, x) => yn(toInt(n), x),
};

export const GIVING_TWO: Record<string, (x: number) => [number, number]> = {
  frexp,
  modf,
  lgamma_r: (x) => [lgamma(x), gammaSign(x)],
};
