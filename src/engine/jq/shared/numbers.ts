/** jq rounds a literal to this many digits, half to even, before it makes a double of it. */
const DOUBLE_DIGITS = 17;

export function parseNumber(text: string): number {
  if (text.length <= DOUBLE_DIGITS) return Number(text);
  const { sign, digits, scale: lastScale } = splitLiteral(text);
  const dropped = digits.slice(DOUBLE_DIGITS);
  const scale = lastScale + dropped.length;
  if (dropped === '' || !Number.isSafeInteger(scale)) return Number(text);
  const kept = BigInt(digits.slice(0, DOUBLE_DIGITS));
  const roundsUp = /^50*$/.test(dropped) ? kept % 2n === 1n : dropped > '5';
  return Number(`${sign}${roundsUp ? kept + 1n : kept}e${scale}`);
}

/** A finite double as jq prints it: the shortest digits, with an exponent below 0.0001 or past 15 trailing zeros. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if ((size >= 1e-4 && size < 1e15) || Object.is(value, 0)) return String(value);
  if (value < 0 || Object.is(value, -0)) return `-${formatNumber(-value)}`;
  const [mantissa = '', exponentText = ''] = value.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const exponent = Number(exponentText);
  if (exponent < -4 || exponent >= digits.length + 15) {
    return `${mantissa}e${exponentText[0]}${exponentText.slice(1).padStart(2, '0')}`;
  }
  return exponent >= digits.length ? digits.padEnd(exponent + 1, '0') : String(value);
}

/** Whole numbers below this act the same whether they were written or computed, save for zero, which has a sign. */
export const PLAIN_INTEGERS = 1e15;

/**
 * A computed number, for text that the same query reads again. jq treats it unlike a literal, so it is marked by an
 * exponent that starts with four zeros: 0.5 is `0.5E+0000`, and 1e-05 is `1E-000005`. The kernel knows the mark too.
 */
export function markComputed(value: number): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && value !== 0 && Math.abs(value) < PLAIN_INTEGERS)) {
    return String(value);
  }
  const [mantissa, exponent = '+'] = formatNumber(value).split('e');
  return `${mantissa}E${exponent[0]}0000${exponent.slice(1)}`;
}

export const isMarkedComputed = (text: string) => /E[+-]0000/.test(text);

/** A literal's sign, its digits without leading zeros, and the power of ten of the last. */
export function splitLiteral(text: string) {
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = /^\+?(-?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(text) ?? [];
  return { sign, digits: (whole + fraction).replace(/^0+(?=.)/, ''), scale: Number(exponent) - fraction.length };
}

/** Past this power of ten, jq takes a literal for an infinity. */
const LARGEST_POWER = 999_999_999;

/** A literal as jq spells it: every digit is kept, so 1.50 stays, but 1e3 is `1E+3`. */
export function respellLiteral(text: string): string {
  if (/^-?(?:[1-9]\d*(?:\.\d+)?|0(?:\.(?!0{6})\d+)?)$/.test(text)) return text;
  const { sign, digits, scale } = splitLiteral(text);
  const power = scale + digits.length - 1;
  if (power > LARGEST_POWER && digits !== '0') return sign + formatNumber(Number.MAX_VALUE);
  if (scale > 0 || power < -6) {
    const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
    return `${sign}${mantissa}E${power < 0 ? '' : '+'}${Math.max(-2 * LARGEST_POWER, Math.min(power, LARGEST_POWER))}`;
  }
  const padded = digits.padStart(1 - scale, '0');
  return sign + (scale === 0 ? padded : `${padded.slice(0, scale)}.${padded.slice(scale)}`);
}

/** A literal keeps its digits, and a zero never gains a sign. */
export function negateLiteral(text: string): string {
  if (text.startsWith('-')) return text.slice(1);
  return /^[0.]+(?:e|$)/i.test(text) ? text : `-${text}`;
}
