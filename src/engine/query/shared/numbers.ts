/** jq rounds a literal to this many digits, half to even, before it makes a double of it. */
const DOUBLE_DIGITS = 17;

export function parseNumber(text: string): number {
  if (text.length <= DOUBLE_DIGITS) return Number(text);
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = /^(-?)(\d+)\.?(\d*)(?:e(.+))?$/i.exec(text) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  const dropped = digits.slice(DOUBLE_DIGITS);
  const scale = Number(exponent) - fraction.length + dropped.length;
  if (dropped === '' || !Number.isSafeInteger(scale)) return Number(text);
  const kept = BigInt(digits.slice(0, DOUBLE_DIGITS));
  const roundsUp = /^50*$/.test(dropped) ? kept % 2n === 1n : dropped > '5';
  return Number(`${sign}${roundsUp ? kept + 1n : kept}e${scale}`);
}

/** A finite double as jq prints it: the shortest digits, with an exponent below 0.0001 or past 15 trailing zeros. */
export function formatNumber(value: number): string {
  if (value < 0 || Object.is(value, -0)) return `-${formatNumber(-value)}`;
  const [mantissa = '', exponentText = ''] = value.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const exponent = Number(exponentText);
  if (exponent < -4 || exponent >= digits.length + 15) {
    return `${mantissa}e${exponentText[0]}${exponentText.slice(1).padStart(2, '0')}`;
  }
  return exponent >= digits.length ? digits.padEnd(exponent + 1, '0') : String(value);
}
