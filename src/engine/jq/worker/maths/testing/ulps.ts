const view = new DataView(new ArrayBuffer(8));

function rank(x) {
  view.setFloat64(0, Math.abs(x));
  return x < 0 ? -view.getBigInt64(0) : view.getBigInt64(0);
}

/** How many doubles apart two numbers are. The wrong zero, or NaN for a number, is infinitely far. */
export function ulps(a, b) {
  if (Object.is(a, b)) return 0;
  return Number.isNaN(a) || Number.isNaN(b) || a === b ? Infinity : Math.abs(Number(rank(a) - rank(b)));
}

/** JSON has no NaN or infinity, so numbers travel as text. The program turns each list of arguments into a list of results. */
export const programFor = (call) => `
  def decode: if . == "NaN" then nan elif . == "Infinity" then infinite elif . == "-Infinity" then -infinite else tonumber * 1 end;
  def encode: if isnan then "NaN" elif isinfinite then (if . > 0 then "Infinity" else "-Infinity" end) else tostring end;
  map(map(decode) | [${call}] | flatten | map(encode))`;

export const encode = (lists) =>
  JSON.stringify(lists.map((list) => list.map((x) => (Object.is(x, -0) ? '-0' : String(x)))));
export const decode = (output) => JSON.parse(output).map((list) => list.map(Number));

export const EDGES = [
  0,
  0.5,
  1,
  1.5,
  2,
  2.5,
  3,
  10,
  0.49999999999999994,
  2 ** 52 + 1,
  5e-324,
  1e-310,
  1e300,
  Number.MAX_VALUE,
  Infinity,
]
  .flatMap((x) => [x, -x])
  .concat(Number.NaN);
