import { wideExp } from './powers.ts';
import { add, divide, multiply, ONE, over, series, subtract, times, type Wide, wide } from './wide.ts';

const TWO_OVER_ROOT_PI = wide(1.1283791670955126, 1.533545961316588e-17);
/** The series is quick below this, and the continued fraction above. */
const CROSSOVER = 2.5;

function erfBySeries(x: number): Wide {
  const square = times(wide(x), x);
  const total = series(ONE, (term, n) => over(times(multiply(term, square), 1 - 2 * n), n * (2 * n + 1)));
  return times(multiply(total, TWO_OVER_ROOT_PI), x);
}

function erfcByFraction(x: number): number {
  if (x > 28) return 0;
  let fraction = wide(x);
  for (let n = 70; n > 0; n--) fraction = add(wide(x), divide(wide(n / 2), fraction));
  return wideExp(times(wide(x), -x), divide(TWO_OVER_ROOT_PI, times(fraction, 2)));
}

export function erf(x: number): number {
  if (!(Math.abs(x) > 1e-200)) return x * TWO_OVER_ROOT_PI.high;
  return Math.abs(x) < CROSSOVER ? erfBySeries(x).high : Math.sign(x) * (1 - erfcByFraction(Math.abs(x)));
}

export function erfc(x: number): number {
  if (Number.isNaN(x)) return x;
  if (Math.abs(x) < CROSSOVER) return subtract(ONE, erfBySeries(x)).high;
  return x > 0 ? erfcByFraction(x) : 2 - erfcByFraction(-x);
}
