// What JSON5 and Python write without quotes.
import type { LiteralDialect } from '../../shared/repair-types.ts';

export interface Translation {
  readonly json: string;
  readonly dialect: LiteralDialect;
}

const PYTHON = new Map([
  ['None', 'null'],
  ['True', 'true'],
  ['False', 'false'],
  ['nan', 'NaN'],
  ['inf', 'Infinity'],
  ['-inf', '-Infinity'],
]);

const NUMBER = /^([+-]?)(?:(0[xX][\da-fA-F]{1,256})|(0|[1-9]\d*|(?=\.\d))(?:\.(\d*))?([eE][+-]?\d+)?|(Infinity|NaN))$/;
const IDENTIFIER = /^[$_\p{ID_Start}](?:[$\p{ID_Continue}]|\u200c|\u200d)*$/u;

/** Its digits stay as they are, so that none is lost. */
export function numberOf(word: string): string | undefined {
  const [isNumber, sign, hexadecimal, whole, fraction, exponent = '', nonFinite] = NUMBER.exec(word) ?? [];
  if (!isNumber) return undefined;
  const minus = sign === '-' && nonFinite !== 'NaN' ? '-' : '';
  if (hexadecimal) return minus + BigInt(hexadecimal);
  return minus + (nonFinite ?? `${whole || '0'}${fraction ? `.${fraction}` : ''}${exponent}`);
}

export function translateWord(word: string): Translation | undefined {
  // Python 2 marks a long integer.
  const python = PYTHON.get(word) ?? /^(-?(?:0|[1-9]\d*))L$/.exec(word)?.[1];
  const json = python ?? numberOf(word);
  return json === undefined ? undefined : { json, dialect: python ? 'python' : 'json5' };
}

/** A name as JSON5 has them, or a number as the key of a Python dict. */
export function translateKey(word: string): string | undefined {
  const name = word.replace(/\\u([\da-f]{4})/gi, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  return IDENTIFIER.test(name) || numberOf(name) ? JSON.stringify(name) : undefined;
}
