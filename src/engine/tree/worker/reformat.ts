import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from '../../../kernel/assembly/scan/bytes.ts';

export type Layout = 'pretty' | 'compact';

const INDENT = 2;

/**
 * Changes the white space of valid JSON and nothing else, so numbers, escapes and keys stay as written.
 * It takes the text in pieces cut anywhere. Top-level values come out one to a line, with no line break at the end.
 */
export class Reformatter {
  readonly #isPretty: boolean;
  #output = new Uint8Array(0);
  #length = 0;
  #depth = 0;
  #inString = false;
  #afterBackslash = false;
  #inAtom = false;
  #justOpened = false;
  #hasValue = false;

  constructor(layout: Layout) {
    this.#isPretty = layout === 'pretty';
  }

  push(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
    this.#output = new Uint8Array(bytes.length + 16);
    this.#length = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at] ?? SPACE;
      if (this.#inString) {
        this.#inString = this.#afterBackslash || byte !== QUOTE;
        this.#afterBackslash = !this.#afterBackslash && byte === BACKSLASH;
        this.#write(byte);
      } else if (byte > SPACE) {
        this.#takeOutsideString(byte);
      } else {
        this.#inAtom = false;
      }
    }
    return this.#output.subarray(0, this.#length);
  }

  #takeOutsideString(byte: number): void {
    const opens = byte === OPEN_BRACE || byte === OPEN_BRACKET;
    const closes = byte === CLOSE_BRACE || byte === CLOSE_BRACKET;
    const isAtom = !opens && !closes && byte !== QUOTE && byte !== COMMA && byte !== COLON;

    if (this.#depth === 0 && this.#hasValue && !(isAtom && this.#inAtom)) this.#write(LINE_FEED);
    if (closes) this.#depth--;
    // An empty container stays on one line.
    if (closes !== this.#justOpened) this.#breakLine();
    this.#write(byte);
    if (byte === COMMA) this.#breakLine();
    if (byte === COLON && this.#isPretty) this.#write(SPACE);
    if (opens) this.#depth++;

    this.#hasValue = true;
    this.#justOpened = opens;
    this.#inAtom = isAtom;
    this.#inString = byte === QUOTE;
  }

  #breakLine(): void {
    if (!this.#isPretty) return;
    this.#write(LINE_FEED);
    for (let spaces = INDENT * this.#depth; spaces > 0; spaces--) this.#write(SPACE);
  }

  #write(byte: number): void {
    if (this.#length === this.#output.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#output);
      this.#output = larger;
    }
    this.#output[this.#length++] = byte;
  }
}
