import { splitLiteral } from '../../shared/numbers.ts';

/** Two literals with no more digits than this are equal just if their doubles are. */
const EXACT_DIGITS = 15;

/**
 * A number as it was written, which jq keeps until it is computed with. Computed numbers are plain doubles, and so are
 * short whole literals, which act no differently.
 */
export class Decimal {
  readonly double: number;
  /** Made when first asked for, if the number is short. */
  #text: string | undefined;
  readonly #decimals: number;

  /** Give either the text, or how many digits follow the point. */
  constructor(double: number, spelling: string | number) {
    this.double = double;
    this.#text = typeof spelling === 'string' ? spelling : undefined;
    this.#decimals = typeof spelling === 'string' ? -1 : spelling;
  }

  get text(): string {
    this.#text ??= this.double.toFixed(this.#decimals);
    return this.#text;
  }

  /** Whether its double tells it from every other literal that this holds for. */
  get isShort(): boolean {
    return this.#decimals >= 0 || (this.text.length <= EXACT_DIGITS && !/e/i.test(this.text));
  }

  get weight(): number {
    return 64;
  }
}

/** A literal zero, unlike a computed one, does not turn into -0. */
export const ZERO = new Decimal(0, 0);

export function compareLiterals(a: string, b: string): number {
  const [x, y] = [magnitudeOf(a), magnitudeOf(b)];
  if (x.sign !== y.sign || x.sign === 0) return x.sign - y.sign;
  return x.sign * (x.power - y.power || (x.digits < y.digits ? -1 : Number(x.digits > y.digits)));
}

function magnitudeOf(text: string) {
  const { sign, digits, scale } = splitLiteral(text);
  let length = digits.length;
  while (digits[length - 1] === '0') length--;
  return { sign: length === 0 ? 0 : sign ? -1 : 1, digits: digits.slice(0, length), power: scale + digits.length };
}
