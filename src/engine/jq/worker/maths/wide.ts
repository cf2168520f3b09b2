// Numbers of about 106 bits, as the sum of two doubles. Working in these and rounding once gives the nearest double
// nearly always, in every engine.

export interface Wide {
  readonly high: number;
  readonly low: number;
}

export const wide = (high: number, low = 0): Wide => ({ high, low });

export const ONE = wide(1);
export const PI = wide(Math.PI, 1.2246467991473532e-16);
export const LN2 = wide(Math.LN2, 2.3190468138462996e-17);

/** Multiplying by this splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from a + b. */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const bPart = sum - a;
  return a - (sum - bPart) + (b - bPart);
}

/** What rounding took from a * b. Neither may be above 1e299. */
export function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

export const sum = (a: number, b: number): Wide => wide(a + b, sumError(a, b));
export const negate = (a: Wide): Wide => wide(-a.high, -a.low);
export const add = (a: Wide, b: Wide): Wide => sum(a.high + b.high, sumError(a.high, b.high) + a.low + b.low);
export const subtract = (a: Wide, b: Wide): Wide => add(a, negate(b));
export const times = (a: Wide, b: number): Wide => sum(a.high * b, productError(a.high, b) + a.low * b);
export const multiply = (a: Wide, b: Wide): Wide =>
  sum(a.high * b.high, productError(a.high, b.high) + a.high * b.low + a.low * b.high);

export function divide(a: Wide, b: Wide): Wide {
  const first = a.high / b.high;
  return sum(first, subtract(a, times(b, first)).high / b.high);
}

export const over = (a: Wide, b: number): Wide => divide(a, wide(b));

/** Adds terms until they stop mattering. `next` makes term n, from 1, out of the one before. */
export function series(first: Wide, next: (term: Wide, n: number) => Wide): Wide {
  let total = first;
  for (let term = first, n = 1; Math.abs(term.high) > 1e-33 * Math.abs(total.high); n++) {
    term = next(term, n);
    total = add(total, term);
  }
  return total;
}
