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

/** The white space between tokens. */
export interface Spacing {
  /** The line break and the indentation of the outermost level. Empty to keep a value on one line. */
  readonly newLine: string;
  /** One more level of indentation. */
  readonly level: string;
  readonly afterColon: string;
  readonly afterComma: string;
}

const SPACINGS: Record<Layout, Spacing> = {
  pretty: { newLine: '\n', level: '  ', afterColon: ' ', afterComma: '' },
  compact: { newLine: '', level: '', afterColon: '', afterComma: '' },
};

/**
 * Changes the white space of valid JSON and nothing else, so numbers, escapes and keys stay as written.
 * It takes the text in pieces cut anywhere. Top-level values come out one to a line, with no line break at the end.
 */
export class Reformatter {
  readonly #spacing: Spacing;
  #output = new Uint8Array(0);
  #length = 0;
  #depth = 0;
  #inString = false;
  #afterBackslash = false;
  #inAtom = false;
  #justOpened = false;
  #hasValue = false;

  constructor(layout: Layout | Spacing) {
    this.#spacing = typeof layout === 'string' ? SPACINGS[layout] : layout;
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
    if (byte === COMMA && this.#spacing.newLine) this.#breakLine();
    else if (byte === COMMA) this.#writeAll(this.#spacing.afterComma);
    if (byte === COLON) this.#writeAll(this.#spacing.afterColon);
    if (opens) this.#depth++;

    this.#hasValue = true;
    this.#justOpened = opens;
    this.#inAtom = isAtom;
    this.#inString = byte === QUOTE;
  }

  #breakLine(): void {
    const { newLine, level } = this.#spacing;
    if (!newLine) return;
    this.#writeAll(newLine);
    for (let depth = this.#depth; depth > 0; depth--) this.#writeAll(level);
  }

  #writeAll(space: string): void {
    for (let at = 0; at < space.length; at++) this.#write(space.charCodeAt(at));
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
