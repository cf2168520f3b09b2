import {
  BACKSLASH,
  CASE_BIT,
  CLOSE_BRACE,
  COLON,
  COMMA,
  OPEN_BRACE,
  QUOTE,
  SPACE,
} from '../../../kernel/assembly/scan/bytes.ts';
import { BLANK, JOINED, KEY, LITERAL, NUMBER, OPENS, PUNCTUATION, STRING } from '../shared/text-page.ts';

const LETTER_U = 0x75;
const STARTS_LITERAL = new Set([...'tfn'].map((letter) => letter.charCodeAt(0)));

/** What a byte outside a string adds to the depth. Square brackets differ from curly ones by one bit. */
export const depthChangeOf = (byte: number) =>
  Number((byte | CASE_BIT) === OPEN_BRACE) - Number((byte | CASE_BIT) === CLOSE_BRACE);

/** Gives each byte of valid JSON a style. The text may come in parts that are cut anywhere. */
export class Lexer {
  depth: number;
  #isInString: boolean;
  #isAfterBackslash = false;
  #digitsLeft = 0;
  /** The ink of the number or the word that it is in. */
  #atom = BLANK;

  constructor(depth: number, isInString: boolean) {
    this.depth = depth;
    this.#isInString = isInString;
  }

  /** A string is told to be a key only if its colon is in the same part. */
  style(bytes: Uint8Array): Uint8Array {
    const styles = new Uint8Array(bytes.length);
    let [stringStart, stringEnd] = [0, 0];
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at] ?? 0;
      if (this.#isInString) {
        styles[at] = this.#styleInString(byte);
        stringEnd = at + 1;
        continue;
      }
      const change = depthChangeOf(byte);
      const isPunctuation = change !== 0 || byte === COMMA || byte === COLON;
      if (isPunctuation || byte <= SPACE || byte === QUOTE) this.#atom = BLANK;
      else if (this.#atom === BLANK) this.#atom = STARTS_LITERAL.has(byte) ? LITERAL : NUMBER;
      styles[at] = isPunctuation ? PUNCTUATION : this.#atom;
      this.depth += change;
      if (byte === QUOTE) {
        styles[at] = STRING | OPENS;
        stringStart = at;
        this.#isInString = true;
      } else if (byte === COLON) {
        for (let of = stringStart; of < stringEnd; of++) styles[of] = (styles[of] ?? 0) - STRING + KEY;
      }
    }
    return styles;
  }

  #styleInString(byte: number): number {
    if (this.#isAfterBackslash) {
      this.#isAfterBackslash = false;
      this.#digitsLeft = byte === LETTER_U ? 4 : 0;
      return STRING | JOINED;
    }
    if (this.#digitsLeft > 0) {
      this.#digitsLeft--;
      return STRING | JOINED;
    }
    this.#isAfterBackslash = byte === BACKSLASH;
    this.#isInString = byte !== QUOTE;
    return STRING;
  }
}
