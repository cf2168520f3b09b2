// Numbers are judged as they are written, and not as the doubles nearest to them.
import { splitLiteral } from '../../jq/shared/numbers.ts';
import { compareLiterals } from '../../jq/worker/values/decimal.ts';
import { exactNumber } from '../../patch/shared/same-value.ts';
import type { NumberLimit } from '../shared/rule.ts';

const isFiniteLiteral = (text: string) => !/[NI]/.test(text);

/** Digits that do not end in 0, and the power of ten of the last. Zero has no digits. */
function significant(text: string): { digits: string; scale: number } {
  const { digits, scale } = splitLiteral(text);
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  return { digits: digits.slice(0, length), scale: scale + digits.length - length };
}

/** One spelling for each number. Where JavaScript prints that very number, it is JavaScript's. */
export function canonicalNumber(text: string): string {
  const [exact, printed] = [exactNumber(text), String(Number(text))];
  return exactNumber(printed) === exact ? printed : exact;
}

export function isInteger(text: string): boolean {
  if (!/[.eENI]/.test(text)) return true;
  const { digits, scale } = significant(text);
  return isFiniteLiteral(text) && (digits === '' || scale >= 0);
}

function isMultiple(text: string, of: string): boolean {
  if (!isFiniteLiteral(text)) return false;
  const [number, divisor] = [significant(text), significant(of)];
  if (number.digits === '') return true;
  if (number.scale < divisor.scale) return false;
  // Zeros add only twos and fives, and a divisor has fewer than four of either for each of its digits.
  const zeros = Math.min(number.scale - divisor.scale || 0, 4 * divisor.digits.length);
  return BigInt(number.digits + '0'.repeat(zeros)) % BigInt(divisor.digits) === 0n;
}

function isOnRightSide(keyword: NumberLimit['keyword'], order: number): boolean {
  if (keyword === 'minimum') return order >= 0;
  if (keyword === 'maximum') return order <= 0;
  return keyword === 'exclusiveMinimum' ? order > 0 : order < 0;
}

/** NaN meets no limit. */
export function meets({ keyword, text: limit, double }: NumberLimit, text: string): boolean {
  if (keyword === 'multipleOf') return isMultiple(text, limit);
  const number = Number(text);
  if (!isFiniteLiteral(text)) return isOnRightSide(keyword, number);
  return isOnRightSide(keyword, number === double ? compareLiterals(text, limit) : number - double);
}

/** The same for a number that its double stands for exactly, if the doubles settle it. */
export function meetsQuickly({ keyword, text, double }: NumberLimit, number: number): boolean | undefined {
  const isWhole = Number.isSafeInteger(double) && double !== 0 && text.length <= 15;
  if (keyword === 'multipleOf') return isWhole && !Number.isNaN(number) ? number % double === 0 : undefined;
  if (number === double) return isWhole || text === '0' ? isOnRightSide(keyword, 0) : undefined;
  return Number.isNaN(number) ? undefined : isOnRightSide(keyword, number - double);
}
