// The escapes that mean the same inside and outside brackets. Each function starts after the backslash.
import type { Property } from './char-set.ts';
import { negate, propertyNamed, SHORTHANDS } from './properties.ts';
import type { Reader } from './reader.ts';
import { regexFailure } from './regex-failure.ts';

const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, f: 12, r: 13, e: 27 };

export function readProperty(reader: Reader): Property | undefined {
  const letter = reader.read(/[dsw]/iy)?.[0];
  if (letter) {
    const shorthand = SHORTHANDS.get(letter.toLowerCase()) as Property;
    return letter < 'a' ? negate(shorthand) : shorthand;
  }
  const found = reader.read(/([pP])\{(\^?)([^(){|}]*)(\}?)/y);
  if (!found) return undefined;
  const [, p, caret, name = '', closing] = found;
  if (!closing) regexFailure('end pattern with unmatched parenthesis');
  return (p === 'P') === (caret === '^') ? propertyNamed(name) : negate(propertyNamed(name));
}

function readByte(reader: Reader): number | undefined {
  const found = reader.read(/x(?!\{|$)([\da-fA-F]{0,2})|([0-7]{1,3})/y);
  if (!found) return undefined;
  return found[2] ? Number.parseInt(found[2], 8) & 255 : Number.parseInt(found[1] || '0', 16);
}

/** `\xc3\xa9` is "é": such escapes are bytes of UTF-8, not characters. */
function readEncoded(reader: Reader, lead: number, inBrackets: boolean): number {
  if (lead < 0x80) return lead;
  if (lead < 0xc0 && !inBrackets) regexFailure('invalid code point value');
  if (lead < 0xc0 || lead > 0xf4) return -lead;
  const following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
  let code = lead & (0x3f >> following);
  for (let count = 0; count < following; count++) {
    const byte = (reader.take('\\') ? readByte(reader) : undefined) ?? regexFailure('too short multibyte code string');
    if (byte >> 6 !== 2) regexFailure('invalid code point value');
    code = (code << 6) | (byte & 0x3f);
  }
  return code;
}

function readBraced(reader: Reader): number[] | undefined {
  const radix = reader.sees('x') ? 16 : 8;
  if (!reader.peek(/x\{[\da-fA-F]|o\{[0-7]/y)) return undefined;
  const found = reader.read(/x\{([\da-fA-F \n]*[\da-fA-F])\}|o\{([0-7 \n]*[0-7])\}/y);
  const numbers = (found?.[1] ?? found?.[2] ?? regexFailure('invalid code point value')).split(/[ \n]+/);
  if (numbers.some((digits) => digits.length > (radix === 16 ? 8 : 11))) regexFailure('too long wide-char value');
  return numbers.map((digits) => Number.parseInt(digits, radix));
}

function readPlain(reader: Reader): number {
  if (reader.isDone) regexFailure('end pattern at escape');
  const char = reader.next();
  if (char !== 'c') return CONTROLS[char] ?? (char.codePointAt(0) as number);
  if (reader.isDone) regexFailure('end pattern at control');
  if (reader.take('?')) return 0x7f;
  return (reader.take('\\') ? readPlain(reader) : (reader.next().codePointAt(0) as number)) & 0x9f;
}

/** Mostly one character, but `\x{41 42}` is two. A byte that starts no character is given as its negative. */
export function readCodes(reader: Reader, inBrackets: boolean): number[] {
  const byte = readByte(reader);
  if (byte !== undefined) return [readEncoded(reader, byte, inBrackets)];
  return readBraced(reader) ?? [readPlain(reader)];
}
