// The functions that C defines exactly, by the bits of a double.

const view = new DataView(new ArrayBuffer(8));
const SMALLEST_NORMAL = 2.2250738585072014e-308;
const TWO_TO_64 = Number(1n << 64n);

/** For -1022 to 1023. Built from bits, as engines' `**` is not always exact. */
function powerOfTwo(exponent: number): number {
  view.setUint32(0, (exponent + 1023) << 20);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}

export const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);
export const copysign = (x: number, y: number): number => (isNegative(y) ? -Math.abs(x) : Math.abs(x));
/** Finite, and not zero. */
export const isOrdinary = (x: number): boolean => x !== 0 && Number.isFinite(x);

export function logb(x: number): number {
  if (!isOrdinary(x)) return x === 0 ? -Infinity : Math.abs(x);
  const isSubnormal = Math.abs(x) < SMALLEST_NORMAL;
  view.setFloat64(0, isSubnormal ? x * TWO_TO_64 : x);
  return ((view.getUint32(0) >>> 20) & 0x7ff) - (isSubnormal ? 1087 : 1023);
}

/** x times 2 to a whole power, rounded once. */
export function scale(x: number, power: number): number {
  if (power >= -1022 && power <= 1023) return x * powerOfTwo(power);
  if (!isOrdinary(x)) return x;
  const own = logb(x);
  const half = own >> 1;
  const unit = x * powerOfTwo(-half) * powerOfTwo(half - own);
  const target = Math.max(-1100, Math.min(1100, own + power));
  return unit * powerOfTwo(target >> 1) * powerOfTwo(target - (target >> 1));
}

export const significand = (x: number): number => (isOrdinary(x) ? scale(x, -logb(x)) : x);
export const frexp = (x: number): [number, number] => (isOrdinary(x) ? [significand(x) / 2, logb(x) + 1] : [x, 0]);
export const modf = (x: number): [number, number] => [Math.abs(x) === Infinity ? copysign(0, x) : x % 1, Math.trunc(x)];

/** Halves go away from zero. */
export const round = (x: number): number => (x < 0 ? -Math.round(-x) : Math.round(x));

/** Halves go to the even side. */
export function rint(x: number): number {
  const up = Math.round(x);
  return up - x === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

export function remainder(x: number, y: number): number {
  const size = Math.abs(y);
  // Taking out an even number of y's keeps it known which side is the even one.
  let rest = Math.abs(x) % (2 * size);
  if (2 * rest > size) {
    rest -= size;
    if (2 * rest >= size) rest -= size;
  }
  return isNegative(x) ? -rest : rest;
}

export function nextafter(x: number, y: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return Number.NaN;
  if (x === y) return y;
  if (x === 0) return copysign(Number.MIN_VALUE, y);
  view.setFloat64(0, x);
  view.setBigUint64(0, view.getBigUint64(0) + (y > x === x > 0 ? 1n : -1n));
  return view.getFloat64(0);
}

export function scalb(x: number, power: number): number {
  if (Number.isInteger(power)) return scale(x, power);
  return power === Infinity ? x * power : power === -Infinity ? x / -power : Number.NaN;
}

/** A whole number of 53 bits, and the power of two that makes it x. */
function wholeAndPower(x: number): [bigint, number] {
  const power = logb(x) - 52;
  return [BigInt(scale(x, -power)), power];
}

function nearestDouble(whole: bigint, power: number): number {
  if (whole < 0n) return -nearestDouble(-whole, power);
  const dropped = Math.max(whole.toString(2).length - 53, -1074 - power);
  if (dropped <= 0) return scale(Number(whole), power);
  const shift = BigInt(dropped);
  const justUnderHalf = (1n << (shift - 1n)) - 1n;
  return scale(Number((whole + justUnderHalf + ((whole >> shift) & 1n)) >> shift), power + dropped);
}

/** x * y + z, rounded once. */
export function fma(x: number, y: number, z: number): number {
  if (!isOrdinary(x) || !isOrdinary(y)) return x * y + z;
  if (!isOrdinary(z)) return z === 0 ? x * y : z;
  if (Number.isInteger(x) && Number.isInteger(y) && Number.isSafeInteger(x * y)) return x * y + z;
  const [[a, aPower], [b, bPower], [c, cPower]] = [wholeAndPower(x), wholeAndPower(y), wholeAndPower(z)];
  const power = Math.min(aPower + bPower, cPower);
  return nearestDouble(((a * b) << BigInt(aPower + bPower - power)) + (c << BigInt(cPower - power)), power);
}
