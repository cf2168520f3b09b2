// How atoms and escapes are spelled: the kernel's rules, except that a comment may follow an atom directly.
import { CASE_BIT, DOT, MINUS, PLUS, SLASH, STAR, ZERO } from '../../../../kernel/assembly/scan/bytes.ts';
import { MAX_NUMBER_BYTES } from '../../../../kernel/assembly/scan/codes.ts';

const codesOf = (text: string) => Array.from(text, (character) => character.charCodeAt(0));

export function tableOf(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (const code of codesOf(characters)) table[code] = 1;
  return table;
}

const ENDS_ATOM = tableOf('\0 \t\r\n{}[],:"');
const SHORT_ESCAPES = tableOf('"\\/bfnrt');
const HEX_DIGITS = tableOf('0123456789abcdefABCDEF');
const WORDS = ['true', 'false', 'null', 'NaN', 'Infinity', '-Infinity'].map(codesOf);
const [LETTER_E, LETTER_U] = codesOf('eu');

export function startsComment(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === SLASH && (bytes[at + 1] === SLASH || bytes[at + 1] === STAR);
}

/** Gives up just past the longest that an atom can be. */
export function atomEnd(bytes: Uint8Array, start: number): number {
  const limit = Math.min(bytes.length, start + MAX_NUMBER_BYTES + 1);
  let at = start + 1;
  while (at < limit && !ENDS_ATOM[bytes[at] ?? 0] && !startsComment(bytes, at)) at++;
  return at;
}

function skipDigits(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && ((bytes[at] ?? 0) - ZERO) >>> 0 < 10) at++;
  return at;
}

function isNumber(bytes: Uint8Array, start: number, end: number): boolean {
  let digits = bytes[start] === MINUS ? start + 1 : start;
  let at = skipDigits(bytes, digits, end);
  if (bytes[digits] === ZERO && at > digits + 1) return false;
  if (at > digits && at < end && bytes[at] === DOT) {
    digits = at + 1;
    at = skipDigits(bytes, digits, end);
  }
  if (at > digits && at < end && ((bytes[at] ?? 0) | CASE_BIT) === LETTER_E) {
    digits = at + (bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? 2 : 1);
    at = skipDigits(bytes, digits, end);
  }
  return at > digits && at === end && end - start <= MAX_NUMBER_BYTES;
}

export function isAtom(bytes: Uint8Array, start: number, end: number): boolean {
  if (isNumber(bytes, start, end)) return true;
  return WORDS.some((word) => word.length === end - start && word.every((code, at) => bytes[start + at] === code));
}

/** Zero if the backslash starts no escape. One that the end of the bytes cuts short has its full length. */
export function escapeLength(bytes: Uint8Array, backslash: number): number {
  const letter = bytes[backslash + 1];
  if (letter === undefined || SHORT_ESCAPES[letter]) return 2;
  if (letter !== LETTER_U) return 0;
  for (let at = backslash + 2; at < backslash + 6; at++) if (!HEX_DIGITS[bytes[at] ?? ZERO]) return 0;
  return 6;
}
