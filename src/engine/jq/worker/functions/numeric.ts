// jq's functions of numbers and of times.
import { fail } from '../jq-error.ts';
import { fma, GIVING_TWO, OF_ONE, OF_TWO } from '../maths/maths.ts';
import * as time from '../time/time.ts';
import { failOn } from '../values/to-json.ts';
import { arrayOf, doubleOf, isArray, isNumber, type Value } from '../values/value.ts';
import type { Native, Natives } from './native.ts';

const SMALLEST_NORMAL = 2 ** -1022;
const TIME_FIELDS = 8;

const numeric = (value: Value, complaint?: string) =>
  isNumber(value) ? doubleOf(value) : complaint ? fail(complaint) : failOn(value, 'number required');

function wrapAll<Plain>(functions: Record<string, Plain>, arity: number, wrap: (plain: Plain) => Native): Natives {
  return Object.fromEntries(Object.entries(functions).map(([name, plain]) => [`${name}/${arity}`, wrap(plain)]));
}

const testing =
  (test: (double: number) => boolean): Native =>
  (value) =>
    isNumber(value) && test(doubleOf(value));

function brokenDown(value: Value, complaint: string): number[] {
  if (!isArray(value)) fail(complaint);
  return value.items
    .slice(0, TIME_FIELDS)
    .map((field) => (Number.isNaN(field) ? fail(complaint) : numeric(field, complaint)));
}

const formatting =
  (name: string, write: typeof time.strftime, breakDown: (seconds: number) => number[]): Native =>
  (value, format) => {
    const complaint = `${name}/1 requires parsed datetime inputs`;
    const fields = isNumber(value) ? arrayOf(breakDown(doubleOf(value))) : isArray(value) ? value : fail(complaint);
    if (typeof format !== 'string') fail(`${name}/1 requires a string format`);
    return write(brokenDown(fields, complaint), format);
  };

const strftime = formatting('strftime', time.strftime, time.gmtime);
const parsable = (text: Value) =>
  typeof text === 'string' ? text : fail('strptime/1 requires string inputs and arguments');

export const NUMERIC_FUNCTIONS: Natives = {
  ...wrapAll(OF_ONE, 0, (apply) => (x) => apply(numeric(x))),
  ...wrapAll(GIVING_TWO, 0, (apply) => (x) => arrayOf(apply(numeric(x)))),
  ...wrapAll(OF_TWO, 2, (apply) => (_, x, y) => apply(numeric(x), numeric(y))),
  'fma/3': (_, x, y, z) => fma(numeric(x), numeric(y), numeric(z)),
  'infinite/0': () => Number.POSITIVE_INFINITY,
  'nan/0': () => Number.NaN,
  'isnan/0': testing(Number.isNaN),
  'isinfinite/0': testing((double) => Math.abs(double) === Number.POSITIVE_INFINITY),
  'isnormal/0': testing((double) => Number.isFinite(double) && Math.abs(double) >= SMALLEST_NORMAL),

  'now/0': () => Date.now() / 1000,
  'gmtime/0': (seconds) => arrayOf(time.gmtime(numeric(seconds, 'gmtime() requires numeric inputs'))),
  'localtime/0': (seconds) => arrayOf(time.localtime(numeric(seconds, 'localtime() requires numeric inputs'))),
  'mktime/0': (fields) =>
    isArray(fields)
      ? time.mktime(brokenDown(fields, 'mktime requires parsed datetime inputs'))
      : fail('mktime requires array inputs'),
  'strftime/1': strftime,
  'strflocaltime/1': formatting('strflocaltime', time.strflocaltime, time.localtime),
  'strptime/1': (text, format) => arrayOf(time.strptime(parsable(text), parsable(format))),
  'fromdate/0': (text) => time.parseIsoSeconds(parsable(text)),
  'todate/0': (value) =>
    isNumber(value) ? time.formatIsoSeconds(doubleOf(value)) : strftime(value, '%Y-%m-%dT%H:%M:%SZ', null, null),
};
