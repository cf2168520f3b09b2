import fc from 'fast-check';
import { loadJq } from 'jq-wasm';
import { describe, expect, it } from 'vitest';
import { fma, GIVING_TWO, OF_ONE, OF_TWO } from './maths.ts';
import { decode, EDGES, encode, programFor, ulps } from './testing/ulps.ts';

const jq = await loadJq();
const names = (list) => list.split(' ');
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

const anyNumber = fc.oneof(
  fc.double(),
  fc.integer({ min: -30_000, max: 30_000 }).map((n) => n / 1000),
);
const samples = (count) =>
  fc.sample(fc.array(anyNumber, { minLength: count, maxLength: count }), { seed: 1, numRuns: 500 });
const singles = [...EDGES.map((x) => [x]), ...samples(1)];
const pairs = [...EDGES.flatMap((x) => EDGES.map((y) => [x, y])), ...samples(2)];

function expectNearJq(call, own, lists, isNear) {
  const expected = decode(jq.raw(encode(lists), programFor(call), ['-c']).stdout);
  const far = lists
    .map((list, index) => ({ list, got: [own(...list)].flat(), wanted: expected[index] }))
    .filter(({ got, wanted }) => !got.every((x, at) => isNear(x, wanted[at])));
  expect(far.slice(0, 5)).toEqual([]);
}

const within = (most) => (a, b) => ulps(a, b) <= most;
/** Next to a zero of the function, C's own answer has few good digits. */
const roughly = (a, b) => ulps(a, b) <= 32 || Math.abs(a - b) < 2e-15;

describe('has the same bits as jq for', () => {
  it.each(names('ceil fabs floor logb nearbyint rint round sqrt trunc modf'))('%s', (name) =>
    expectNearJq(`.[0] | ${name}`, OF_ONE[name] ?? GIVING_TWO[name], singles, within(0)),
  );

  it.each(names('copysign drem fdim fmod nextafter remainder scalb'))('%s', (name) =>
    expectNearJq(`${name}(.[0]; .[1])`, OF_TWO[name], pairs, within(0)),
  );

  it.each(names('ldexp scalbln'))('%s', (name) => {
    const lists = singles.flatMap(([x]) => [-2100, -1074, -1030, -2.5, 0, 7, 1024, 2090].map((power) => [x, power]));
    expectNearJq(`${name}(.[0]; .[1])`, OF_TWO[name], lists, within(0));
  });

  it('frexp', () =>
    expectNearJq(
      '.[0] | frexp',
      GIVING_TWO.frexp,
      singles.filter(([x]) => Number.isFinite(x)),
      within(0),
    ));

  it('fma', () =>
    expectNearJq(
      'fma(.[0]; .[1]; .[2])',
      fma,
      [...samples(3), ...samples(2).map(([x, y]) => [x, y, -x * y])],
      within(0),
    ));
});

describe('is close to jq for', () => {
  it.each(
    names('acos asin asinh atan atanh cbrt cos cosh erf erfc exp exp2 expm1 log log10 log1p log2 sin sinh tan tanh'),
  )('%s', (name) => expectNearJq(`.[0] | ${name}`, OF_ONE[name], singles, within(3)));

  it('acosh', () =>
    expectNearJq(
      '.[0] | acosh',
      OF_ONE.acosh,
      singles.filter(([x]) => x >= 0),
      within(3),
    ));

  it.each(names('atan2 hypot pow'))('%s', (name) =>
    expectNearJq(`${name}(.[0]; .[1])`, OF_TWO[name], pairs, within(1)),
  );

  it.each(names('exp10 lgamma tgamma j0 j1 y0 y1'))('%s', (name) =>
    expectNearJq(`.[0] | ${name}`, OF_ONE[name], singles, roughly),
  );

  it.each(names('jn yn'))('%s', (name) => {
    const lists = range(-3, 12).flatMap((order) => [0.25, 1, 3, 7.5, 24, 26, 100].map((x) => [order, x]));
    expectNearJq(`${name}(.[0]; .[1])`, OF_TWO[name], lists, roughly);
  });
});

describe('is exact for', () => {
  it('powers of ten', () => {
    for (const n of range(-307, 308)) {
      const power = Number(`1e${n}`);
      expect([OF_TWO.pow(10, n), OF_ONE.exp10(n), OF_ONE.log10(power)]).toEqual([power, power, n]);
    }
  });

  it('powers of two', () => {
    for (let n = -1074, power = Number.MIN_VALUE; n < 1024; n++, power *= 2) {
      expect([OF_TWO.pow(2, n), OF_ONE.exp2(n), OF_ONE.log2(power)]).toEqual([power, power, n]);
    }
  });

  it('cubes, roots and right triangles', () => {
    for (const n of range(1, 2000)) {
      const found = [OF_TWO.pow(-n, 3), OF_ONE.cbrt(n * n * n), OF_TWO.pow(n * n, 0.5), OF_TWO.hypot(3 * n, 4 * n)];
      expect(found).toEqual([-n * n * n, n, n, 5 * n]);
    }
  });

  it('factorials', () => {
    for (let n = 1n, factorial = 1n; n <= 171n; factorial *= n++)
      expect(OF_ONE.tgamma(Number(n))).toBe(Number(factorial));
  });
});

it('follows glibc on x86 where C libraries differ', () => {
  expect([OF_ONE.acosh(-1e7), GIVING_TWO.frexp(Infinity)]).toEqual([Number.NaN, [Infinity, 0]]);
  expect(OF_ONE.gamma(5)).toBe(3.1780538303479458);
  expect([0, 12, Infinity].map(OF_ONE.significand)).toEqual([0, 1.5, Infinity]);
  expect([OF_TWO.ldexp(1, 1e10), OF_TWO.scalbln(1, 1e10)]).toEqual([0, Infinity]);
  expect([OF_TWO.fmax(Number.NaN, 1), OF_TWO.fmin(1, Number.NaN), OF_TWO.fmax(-0, 0)]).toEqual([1, 1, -0]);
  expect([-0.5, -1.5, -0].map((x) => GIVING_TWO.lgamma_r(x)[1])).toEqual([-1, 1, -1]);
});
