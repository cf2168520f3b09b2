import { visible } from '../../common/visible-text.ts';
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
} from '../../kernel/assembly/scan/bytes.ts';
import type { Colors, TokenKind } from './colors.ts';

export interface Layout {
  /** Of one level. Without it, a result stays on one line. */
  readonly indent?: string;
  readonly colors?: Colors;
  readonly ascii?: boolean;
  /** A result that is a string is written as its text. */
  readonly raw?: boolean;
  /** What stands before each result that is written as JSON, and after every result. */
  readonly prefix?: string;
  readonly suffix: string;
  /** In raw text, escapes of characters that a terminal would obey stay escapes. */
  readonly isForTerminal?: boolean;
}

/** The longest thing that must be seen at once: a surrogate pair, as two escapes. */
export const LOOK_AHEAD = 12;
/** So much output is gathered before it is handed on. */
const OUTPUT_BYTES = 2 ** 18;

const code = (character: string) => character.charCodeAt(0);
const LETTER_U = code('u');
const WORDS: Record<number, TokenKind> = { [code('n')]: 'null', [code('f')]: 'false', [code('t')]: 'true' };
const HEX_DIGITS = Buffer.from('0123456789abcdef');
const UNESCAPED = Uint8Array.from({ length: 128 }, (_, letter) => {
  const position = 'bfnrt'.indexOf(String.fromCharCode(letter));
  return position < 0 ? letter : '\b\f\n\r\t'.charCodeAt(position);
});

/** For each byte, 1 if it is not simply copied. */
const stopsAt = (isStop: (byte: number) => boolean) =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(isStop(byte)));
const STRUCTURE = [LINE_FEED, QUOTE, COMMA, COLON, OPEN_BRACE, OPEN_BRACKET, CLOSE_BRACE, CLOSE_BRACKET];
const ALWAYS = stopsAt(() => true);
const IN_ATOM = stopsAt((byte) => STRUCTURE.includes(byte));
const IN_STRING = stopsAt((byte) => byte === QUOTE || byte === BACKSLASH);
const IN_ASCII_STRING = stopsAt((byte) => byte === QUOTE || byte === BACKSLASH || byte >= 0x7f);
const IN_LINE = stopsAt((byte) => byte === LINE_FEED);
const IN_ASCII_LINE = stopsAt((byte) => byte === LINE_FEED || byte >= 0x7f);

function put(output: Buffer, length: number, bytes: Uint8Array): number {
  for (let at = 0; at < bytes.length; at++) output[length + at] = bytes[at] as number;
  return length + bytes.length;
}

function putEscape(output: Buffer, length: number, unit: number): number {
  output[length] = BACKSLASH;
  output[length + 1] = LETTER_U;
  for (let digit = 0; digit < 4; digit++) output[length + 5 - digit] = HEX_DIGITS[(unit >> (4 * digit)) & 15] as number;
  return length + 6;
}

/** The code unit of the `\u` escape at an offset, or NaN if there is none. */
function unitAt(input: Buffer, at: number): number {
  const isEscape = input[at] === BACKSLASH && input[at + 1] === LETTER_U;
  return isEscape ? Number.parseInt(input.toString('latin1', at + 2, at + 6), 16) : Number.NaN;
}

/** Writes compact JSON Lines out again in a layout. It keeps only the open brackets, so a line may be of any length. */
export class LayoutWriter {
  readonly #layout: Layout;
  readonly #indent: Buffer | undefined;
  readonly #indentBytes: number;
  readonly #prefix: Buffer;
  readonly #suffix: Buffer;
  readonly #colors: Record<TokenKind, Buffer> | undefined;
  readonly #reset: Buffer;
  /** The most that one token adds, but for its indentation. */
  readonly #slack: number;
  #output = Buffer.alloc(0);
  #length = 0;
  /** Also says what is being read: `ALWAYS` holds between tokens. */
  #stops = ALWAYS;
  #isRaw = false;
  /** For each open container, whether it is an object. */
  readonly #open: boolean[] = [];
  #isAtKey = false;
  /** Whether the token that is being written has a colour to end. */
  #isColored = false;

  constructor(layout: Layout) {
    const { indent, prefix = '', suffix, colors } = layout;
    this.#layout = layout;
    this.#indent = indent === undefined ? undefined : Buffer.from(indent);
    this.#indentBytes = indent?.length ?? 0;
    this.#prefix = Buffer.from(prefix);
    this.#suffix = Buffer.from(suffix);
    const sequences = Object.entries(colors ?? {}).map(([kind, color]) => [kind, Buffer.from(`\x1b[${color}m`)]);
    this.#colors = colors && Object.fromEntries(sequences);
    this.#reset = Buffer.from('\x1b[0m');
    this.#slack = 64 + Object.values(colors ?? {}).join().length;
  }

  /** What has been written since the last call. */
  take(): Buffer {
    const written = this.#output.subarray(0, this.#length);
    this.#output = this.#output.subarray(this.#length);
    this.#length = 0;
    return written;
  }

  /**
   * Reads from `start` until `end` is reached or there is enough to `take`, and returns how far it got. That may be
   * past `end`: the input must end with a line, or have `LOOK_AHEAD` more bytes.
   */
  write(input: Buffer, start: number, end: number): number {
    if (this.#output.length < 2 * this.#reserve())
      this.#output = Buffer.allocUnsafe(OUTPUT_BYTES + 2 * this.#reserve());
    const output = this.#output;
    const size = output.length;
    let at = start;
    while (at < end) {
      let length = this.#length;
      const limit = Math.min(end, at + size - length - this.#reserve());
      if (limit <= at) break;
      const stops = this.#stops;
      for (; at < limit; at++) {
        const byte = input[at] as number;
        if (stops[byte] === 1) break;
        output[length++] = byte;
      }
      this.#length = length;
      if (at === limit) break;
      if (stops === IN_STRING || stops === IN_ASCII_STRING) at = this.#inString(input, at);
      else if (stops === IN_ASCII_LINE && input[at] !== LINE_FEED) at = this.#escape(input, at);
      else {
        if (stops !== ALWAYS) this.#endToken();
        at = this.#token(input, at);
      }
    }
    return at;
  }

  /** The room that the next token may need. */
  #reserve(): number {
    return this.#slack + this.#indentBytes * (this.#open.length + 1);
  }

  #token(input: Buffer, at: number): number {
    const byte = input[at] as number;
    const open = this.#open;
    if (open.length === 0 && byte !== LINE_FEED) {
      if (byte === QUOTE && this.#layout.raw) return this.#beginRaw(at);
      this.#put(this.#prefix);
      if (!this.#colors && !this.#indent) {
        this.#stops = this.#layout.ascii ? IN_ASCII_LINE : IN_LINE;
        return at;
      }
    }
    switch (byte) {
      case LINE_FEED:
        this.#put(this.#suffix);
        break;
      case COMMA:
        this.#isAtKey = open[open.length - 1] as boolean;
        this.#punctuate(byte, this.#isAtKey);
        this.#breakLine();
        break;
      case COLON:
        this.#isAtKey = false;
        this.#punctuate(byte, true);
        if (this.#indent) this.#output[this.#length++] = SPACE;
        break;
      case OPEN_BRACE:
      case OPEN_BRACKET:
        // In ASCII each closing bracket stands two after its opening one.
        if (input[at + 1] === byte + 2) {
          this.#beginColor(byte === OPEN_BRACE ? 'object' : 'array');
          this.#output[this.#length++] = byte;
          this.#output[this.#length++] = byte + 2;
          this.#endToken();
          return at + 2;
        }
        this.#isAtKey = byte === OPEN_BRACE;
        this.#punctuate(byte, this.#isAtKey);
        open.push(this.#isAtKey);
        this.#breakLine();
        break;
      case CLOSE_BRACE:
      case CLOSE_BRACKET:
        open.pop();
        this.#breakLine();
        this.#punctuate(byte, byte === CLOSE_BRACE);
        break;
      case QUOTE:
        this.#beginColor(this.#isAtKey ? 'key' : 'string');
        this.#output[this.#length++] = QUOTE;
        this.#stops = this.#layout.ascii ? IN_ASCII_STRING : IN_STRING;
        break;
      default:
        if (this.#colors) this.#beginColor(WORDS[byte] ?? 'number');
        this.#stops = IN_ATOM;
        return at;
    }
    return at + 1;
  }

  #beginRaw(at: number): number {
    // As in jq, a string that has to be ASCII keeps its quotes.
    this.#isRaw = !this.#layout.ascii;
    this.#stops = this.#isRaw ? IN_STRING : IN_ASCII_LINE;
    return this.#isRaw ? at + 1 : at;
  }

  #inString(input: Buffer, at: number): number {
    const byte = input[at] as number;
    if (byte === QUOTE) {
      if (!this.#isRaw) this.#output[this.#length++] = QUOTE;
      this.#isRaw = false;
      this.#endToken();
      return at + 1;
    }
    if (byte !== BACKSLASH) return this.#escape(input, at);
    if (this.#isRaw) return this.#unescape(input, at);
    this.#output[this.#length++] = byte;
    this.#output[this.#length++] = input[at + 1] as number;
    return at + 2;
  }

  #escape(input: Buffer, start: number): number {
    const first = input[start] as number;
    const size = first < 0xc2 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    let point = first & (0xff >> (size + 1));
    let at = start + 1;
    for (; at < start + size && ((input[at] as number) & 0xc0) === 0x80; at++) {
      point = (point << 6) | ((input[at] as number) & 0x3f);
    }
    if (size === 1 || at < start + size || point > 0x10ffff) point = first === 0x7f ? first : 0xfffd;
    if (point > 0xffff) this.#length = putEscape(this.#output, this.#length, 0xd7c0 + (point >> 10));
    this.#length = putEscape(this.#output, this.#length, point > 0xffff ? 0xdc00 + (point & 0x3ff) : point);
    return at;
  }

  #unescape(input: Buffer, at: number): number {
    const letter = input[at + 1] as number;
    const { isForTerminal } = this.#layout;
    if (letter !== LETTER_U && !isForTerminal) {
      this.#output[this.#length++] = UNESCAPED[letter] as number;
      return at + 2;
    }
    // A line that ends as on Windows needs no escape.
    if (input.toString('latin1', at, at + 4) === '\\r\\n') return at + 2;
    const unit = letter === LETTER_U ? unitAt(input, at) : (UNESCAPED[letter] as number);
    const low = unit >> 10 === 0xd800 >> 10 ? unitAt(input, at + 6) : 0;
    const text = low >> 10 === 0xdc00 >> 10 ? String.fromCharCode(unit, low) : String.fromCharCode(unit);
    this.#length += this.#output.write(isForTerminal ? visible(text, { multiline: true }) : text, this.#length);
    return at + (letter === LETTER_U ? 6 * text.length : 2);
  }

  #put(bytes: Uint8Array): void {
    this.#length = put(this.#output, this.#length, bytes);
  }

  #beginColor(kind: TokenKind): void {
    if (!this.#colors) return;
    this.#put(this.#colors[kind]);
    this.#isColored = true;
  }

  #endToken(): void {
    if (this.#isColored) this.#put(this.#reset);
    this.#isColored = false;
    this.#stops = ALWAYS;
  }

  #punctuate(byte: number, isOfObject: boolean): void {
    const colors = this.#colors;
    if (colors) this.#put(isOfObject ? colors.object : colors.array);
    this.#output[this.#length++] = byte;
    if (colors) this.#put(this.#reset);
  }

  #breakLine(): void {
    const indent = this.#indent;
    if (!indent) return;
    const output = this.#output;
    const filler = indent[0] as number;
    let length = this.#length;
    output[length++] = LINE_FEED;
    for (const end = length + this.#indentBytes * this.#open.length; length < end; ) output[length++] = filler;
    this.#length = length;
  }
}
