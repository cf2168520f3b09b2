import { KIND_FALSE, KIND_NUMBER, KIND_STRING, KIND_TRUE } from '../../../kernel/assembly/query/codes.ts';

export const DECIMAL_DIGITS = 38;
/** Every decimal of this many digits survives a trip through a double, and no double needs more than the second. */
const SAFE_DIGITS = 15;
const DOUBLE_DIGITS = 17;

export const NUMBERS = 1 << KIND_NUMBER;
const STRINGS = 1 << KIND_STRING;
const BOOLEANS = (1 << KIND_FALSE) | (1 << KIND_TRUE);

/** What a column's values rule out. */
export interface Survey {
  /** One bit for each of the kernel's `KIND` codes. */
  kinds: number;
  fitsInt64: boolean;
  fitsDouble: boolean;
  /** The most digits before and after the point; infinite where no decimal holds a number. */
  wholeDigits: number;
  scale: number;
}

export type ColumnType =
  { name: 'boolean' | 'int64' | 'double' | 'string' | 'json' } | { name: 'decimal'; scale: number };

export const emptySurvey = (): Survey => ({ kinds: 0, fitsInt64: true, fitsDouble: true, wholeDigits: 0, scale: 0 });

export function mergeSurveys(a: Survey, b: Survey): Survey {
  return {
    kinds: a.kinds | b.kinds,
    fitsInt64: a.fitsInt64 && b.fitsInt64,
    fitsDouble: a.fitsDouble && b.fitsDouble,
    wholeDigits: Math.max(a.wholeDigits, b.wholeDigits),
    scale: Math.max(a.scale, b.scale),
  };
}

const significantDigits = (number: string) => number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

/** Whether the number is one that a program could have printed from a double: at its shortest, or to its length. */
function isDouble(number: string): boolean {
  const double = Number(number);
  if (String(double) === number) return true;
  const digits = significantDigits(number);
  if (digits === significantDigits(String(double))) return true;
  return digits.length <= DOUBLE_DIGITS && digits === significantDigits(double.toPrecision(digits.length));
}

export function surveyNumber(survey: Survey, number: string): void {
  // Integers and decimals have no exponent, no NaN or Infinity, and no sign for a zero.
  const isPlain = !/[eEIN]|^-[0.]+$/.test(number);
  const point = number.indexOf('.');
  const isInteger = isPlain && point < 0;
  const isShort = isPlain && number.length <= SAFE_DIGITS;
  const wholeDigits = (point < 0 ? number.length : point) - Number(number.startsWith('-'));
  survey.fitsInt64 &&= isInteger && (isShort || BigInt.asIntN(64, BigInt(number)) === BigInt(number));
  survey.fitsDouble &&= isShort || (isInteger ? Number.isSafeInteger(Number(number)) : isDouble(number));
  survey.wholeDigits = Math.max(survey.wholeDigits, isPlain ? wholeDigits : Number.POSITIVE_INFINITY);
  survey.scale = Math.max(survey.scale, point < 0 ? 0 : number.length - point - 1);
}

/** The plainest type that loses nothing. JSON text is the last resort, as it can hold any value. */
export function typeOf({ kinds, fitsInt64, fitsDouble, wholeDigits, scale }: Survey): ColumnType {
  if ((kinds & ~STRINGS) === 0) return { name: 'string' };
  if ((kinds & ~BOOLEANS) === 0) return { name: 'boolean' };
  if (kinds !== NUMBERS) return { name: 'json' };
  if (fitsInt64) return { name: 'int64' };
  if (fitsDouble) return { name: 'double' };
  return wholeDigits + scale <= DECIMAL_DIGITS ? { name: 'decimal', scale } : { name: 'json' };
}
