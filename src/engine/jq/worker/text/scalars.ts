// Strings and numbers, from the bytes of valid JSON.
import { BACKSLASH, DOT, MINUS, QUOTE, ZERO as ZERO_BYTE } from '../../../../kernel/assembly/scan/bytes.ts';
import { wellFormed } from '../../shared/code-points.ts';
import { isMarkedComputed, parseNumber } from '../../shared/numbers.ts';
import { Decimal, ZERO } from '../values/decimal.ts';
import type { JqNumber } from '../values/value.ts';

/** A decoder is slow to call, so shorter strings do without. */
const SHORT_STRING = 64;
const UNITS = Array.from({ length: SHORT_STRING + 1 }, (_, length) => new Array<number>(length).fill(0));
const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

function decodeAny(bytes: Uint8Array, start: number, end: number): string {
  const text = decoder.decode(bytes.subarray(start, end));
  return text.includes('\\') ? wellFormed(JSON.parse(`"${text}"`)) : text;
}

/** Text with quotes, or with letters of two or three bytes. All else is left to the decoder. */
function decodeShort(bytes: Uint8Array, start: number, end: number): string {
  const units: number[] = [];
  for (let at = start; at < end; at++) {
    let unit = bytes[at] as number;
    if (unit === BACKSLASH) {
      unit = bytes[++at] as number;
      if (unit !== QUOTE && unit !== BACKSLASH) return decodeAny(bytes, start, end);
    } else if (unit >= 0xf0) {
      return decodeAny(bytes, start, end);
    } else if (unit > 0x7f) {
      const lead = unit < 0xe0 ? unit & 0x1f : ((unit & 0x0f) << 6) | ((bytes[++at] as number) & 0x3f);
      unit = (lead << 6) | ((bytes[++at] as number) & 0x3f);
    }
    units.push(unit);
  }
  return String.fromCharCode.apply(undefined, units);
}

/** From inside the quotes. The bytes must be UTF-8. */
export function readString(bytes: Uint8Array, start: number, end: number): string {
  const units = UNITS[end - start];
  if (!units) return decodeAny(bytes, start, end);
  for (let at = start; at < end; at++) {
    const unit = bytes[at] as number;
    if (unit > 0x7f || unit === BACKSLASH) return decodeShort(bytes, start, end);
    units[at - start] = unit;
  }
  return String.fromCharCode.apply(undefined, units);
}

/** A number as it is written in JSON, or as NaN or Infinity. */
export function numberFrom(text: string): JqNumber {
  return /[NI]/.test(text) || isMarkedComputed(text) ? Number(text) : new Decimal(parseNumber(text), text);
}

export function readNumber(bytes: Uint8Array, start: number, end: number): JqNumber {
  const isNegative = bytes[start] === MINUS;
  let digits = 0;
  let point = end;
  let at = start + Number(isNegative);
  for (; at < end; at++) {
    const digit = (bytes[at] as number) - ZERO_BYTE;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === DOT - ZERO_BYTE) point = at + 1;
    else break;
  }
  if (at < end || end - start > EXACT_DIGITS || (isNegative && digits === 0)) {
    return numberFrom(readString(bytes, start, end));
  }
  const signed = isNegative ? -digits : digits;
  if (point === end) return digits === 0 ? ZERO : signed;
  return new Decimal(signed / (POWERS_OF_TEN[end - point] as number), end - point);
}
