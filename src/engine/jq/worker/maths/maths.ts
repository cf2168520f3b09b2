const { acos, asin, atan, atan2, ceil, cos, exp, floor, log, log10, log2, pow, sin, sqrt, tan, trunc } = Math;

export const OF_ONE: Record<string, (x: number) => number> = {
  acos,
  asin,
  atan,
  ceil,
  cos,
  exp,
  fabs: Math.abs,
  floor,
  log,
  log10,
  log2,
  round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  sin,
  sqrt,
  tan,
  trunc,
};
export const OF_TWO: Record<string, (x: number, y: number) => number> = { atan2, pow, fmod: (x, y) => x % y };
export const GIVING_TWO: Record<string, (x: number) => [number, number]> = { modf: (x) => [x % 1, trunc(x)] };
export const fma = (x: number, y: number, z: number): number => x * y + z;
