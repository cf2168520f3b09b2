// glibc's powers and logarithms nearly always give the nearest double. Engines' own often give its neighbour.
import { isNegative, isOrdinary, logb, scale } from './bits.ts';
import {
  add,
  divide,
  LN2,
  multiply,
  ONE,
  over,
  productError,
  series,
  sum,
  sumError,
  times,
  type Wide,
  wide,
} from './wide.ts';

const LN10 = wide(Math.LN10, -2.1707562233822494e-16);
const LOG2_E = divide(ONE, LN2);
/** log10(2), as a part that any exponent multiplies exactly, and the rest. */
const LOG10_2 = wide(0.30102999566361177, 3.694239077158931e-13);

/** Slow, and good to all the bits of a Wide. */
export function fullLog(x: Wide): Wide {
  const power = Math.round(Math.log2(x.high));
  const unit = wide(scale(x.high, -power), scale(x.low, -power));
  const s = divide(add(unit, wide(-1)), add(unit, ONE));
  const square = multiply(s, s);
  const atanh = series(s, (term, n) => over(times(multiply(term, square), 2 * n - 1), 2 * n + 1));
  return add(times(LN2, power), times(atanh, 2));
}

// Both are filled as they are needed: log(n / 128), and 2^(n / 64).
const logs = new Array<Wide | undefined>(193);
const powers = new Array<Wide | undefined>(64);

function tableLog(n: number): Wide {
  logs[n] ??= fullLog(wide(n / 128));
  return logs[n];
}

function tablePower(n: number): Wide {
  powers[n] ??= series(ONE, (term, k) => over(multiply(term, times(LN2, n / 64)), k));
  return powers[n];
}

/** Good to about 70 bits, for a finite x above 0. */
function wideLog(x: number): Wide {
  let power = logb(x);
  let unit = scale(x, -power);
  if (unit >= 1.5) {
    unit /= 2;
    power++;
  }
  const n = Math.round(unit * 128);
  const near = n / 128;
  // log(unit / near) is 2 atanh(s), and s is under 1/380.
  const below = unit + near;
  const s = (unit - near) / below;
  const sLow = (unit - near - s * below - productError(s, below) - s * sumError(unit, near)) / below;
  const z = s * s;
  const tail = 2 * sLow + s * z * (2 / 3 + z * (2 / 5 + z * (2 / 7 + z * (2 / 9))));
  const known = tableLog(n);
  const whole = power * LN2.high;
  const large = whole + known.high;
  const errors = productError(power, LN2.high) + sumError(whole, known.high) + sumError(large, 2 * s);
  return sum(large + 2 * s, errors + power * LN2.low + known.low + tail);
}

/** e to a wide power, times a wide factor of moderate size, rounded. */
export function wideExp({ high, low }: Wide, factor?: Wide): number {
  if (Math.abs(high) > 800) return high > 0 ? Infinity : 0;
  const n = Math.round(high * (64 / Math.LN2));
  const steps = n / 64;
  const r = high - steps * LN2.high;
  const rLow = low - productError(steps, LN2.high) - steps * LN2.low;
  const t = r + rLow;
  const tail = rLow + t * t * (1 / 2 + t * (1 / 6 + t * (1 / 24 + t * (1 / 120 + t * (1 / 720 + t / 5040)))));
  const known = factor ? multiply(tablePower(n & 63), factor) : tablePower(n & 63);
  const linear = known.high * r;
  const errors = sumError(known.high, linear) + productError(known.high, r);
  return scale(known.high + linear + (errors + known.low * (1 + t) + known.high * tail), n >> 6);
}

const hasLog = (x: number): boolean => x > 0 && x < Infinity;

export const log = (x: number): number => (hasLog(x) ? wideLog(x).high : Math.log(x));
export const log2 = (x: number): number => (hasLog(x) ? multiply(wideLog(x), LOG2_E).high : Math.log(x));

/** Rounds at the same steps as glibc, which is not always to the nearest. */
export function log10(x: number): number {
  if (!hasLog(x)) return Math.log(x);
  const power = logb(x) + (x < 1 ? 1 : 0);
  return power * LOG10_2.low + Math.LOG10E * log(scale(x, -power)) + power * LOG10_2.high;
}

export const exp = (x: number): number => (Number.isFinite(x) ? wideExp(wide(x)) : Math.exp(x));
export const exp2 = (x: number): number => (Math.abs(x) < 2000 ? wideExp(times(LN2, x)) : Math.exp(x));

export function exp10(x: number): number {
  if (!(Math.abs(x) < 400)) return Math.exp(x * 10);
  return Number.isInteger(x) && Math.abs(x) > 22 ? Number(`1e${x}`) : wideExp(times(LN10, x));
}

export function pow(x: number, y: number): number {
  if (y === 2) return x * x;
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  if (!isOrdinary(x) || !isOrdinary(y) || Math.abs(y) > 1e20) return x === -1 && isOrdinary(y) ? 1 : x ** y;
  if (isNegative(x) && !Number.isInteger(y)) return Number.NaN;
  const size = wideExp(times(wideLog(Math.abs(x)), y));
  return x < 0 && y % 2 !== 0 ? -size : size;
}

export function hypot(x: number, y: number): number {
  if (!isOrdinary(x) || !isOrdinary(y)) return Math.hypot(x, y);
  const power = logb(Math.max(Math.abs(x), Math.abs(y)));
  const [a, b] = [scale(x, -power), scale(y, -power)];
  const square = add(times(wide(a), a), times(wide(b), b));
  const root = Math.sqrt(square.high);
  return scale(root + add(square, times(wide(root), -root)).high / (2 * root), power);
}
