import { visible } from '../../common/visible-text.ts';
import * as Byte from '../../kernel/assembly/scan/bytes.ts';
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

// The module's own constants, as a read of an import is too slow for the loops below.
const { LINE_FEED, QUOTE, BACKSLASH, COMMA, COLON, SPACE } = Byte;
const { OPEN_BRACE, OPEN_BRACKET, CLOSE_BRACE, CLOSE_BRACKET } = Byte;
const code = (character: string) => character.charCodeAt(0);
const LETTER_U = code('u');
const WORDS: Record<number, TokenKind> = { [code('n')]: 'null', [code('f')]: 'false', [code('t')]: 'true' };
const HEX_DIGITS = Buffer.from('0123456789abcdef');
const UNESCAPED = Uint8Array.from({ length: 128 }, (_, letter) => {
  const position = 'bfnrt'.indexOf(String.fromCharCode(letter));
  return position < 0 ? letter : '\b\f\n\r\t'.charCodeAt(position);
});

const Mode = { between: 0, atom: 1, string: 2, rawString: 3 } as const;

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
  readonly #prefix: Buffer;
  readonly #suffix: Buffer;
  readonly #colors: Record<TokenKind, Buffer> | undefined;
  readonly #reset: Buffer;
  /** The most that one token adds, but for its indentation. */
  readonly #slack: number;
  #output = Buffer.alloc(0);
  #length = 0;
  #mode: number = Mode.between;
  /** For each open container, whether it is an object. */
  readonly #open: boolean[] = [];
  #isAtKey = false;
  /** Whether the token that is being written has a colour to end. */
  #isColored = false;

  constructor(layout: Layout) {
    const { indent, prefix = '', suffix, colors } = layout;
    this.#layout = layout;
    this.#indent = indent === undefined ? undefined : Buffer.from(indent);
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
    const indentBytes = this.#indent?.length ?? 0;
    const reserve = () => this.#slack + indentBytes * (this.#open.length + 1);
    if (this.#output.length < 2 * reserve()) this.#output = Buffer.allocUnsafe(OUTPUT_BYTES + 2 * reserve());
    let at = start;
    while (at < end) {
      const room = this.#output.length - this.#length - reserve();
      if (room <= 0) break;
      if (this.#mode === Mode.between) at = this.#token(input, at);
      else if (this.#mode === Mode.atom) at = this.#atom(input, at, Math.min(end, at + room));
      else at = this.#string(input, at, Math.min(end, at + room));
    }
    return at;
  }

  #token(input: Buffer, at: number): number {
    const byte = input[at] as number;
    const open = this.#open;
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
        if (open.length === 0) this.#put(this.#prefix);
        // In ASCII each closing bracket stands two after its opening one.
        if (input[at + 1] === byte + 2) {
          this.#beginColor(byte === OPEN_BRACE ? 'object' : 'array');
          this.#output[this.#length++] = byte;
          this.#endToken(byte + 2);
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
        this.#beginString();
        break;
      default:
        if (open.length === 0) this.#put(this.#prefix);
        if (this.#colors) this.#beginColor(WORDS[byte] ?? 'number');
        this.#mode = Mode.atom;
        return at;
    }
    return at + 1;
  }

  #beginString(): void {
    const isResult = this.#open.length === 0;
    if (isResult && this.#layout.raw) {
      // As in jq, a string that has to be ASCII keeps its quotes.
      if (!this.#layout.ascii) {
        this.#mode = Mode.rawString;
        return;
      }
    } else {
      if (isResult) this.#put(this.#prefix);
      this.#beginColor(this.#isAtKey ? 'key' : 'string');
    }
    this.#output[this.#length++] = QUOTE;
    this.#mode = Mode.string;
  }

  #atom(input: Buffer, start: number, end: number): number {
    const output = this.#output;
    let length = this.#length;
    let at = start;
    for (; at < end; at++) {
      const byte = input[at] as number;
      if (byte === COMMA || byte === CLOSE_BRACE || byte === CLOSE_BRACKET || byte === LINE_FEED) break;
      output[length++] = byte;
    }
    this.#length = length;
    if (at < end) this.#endToken();
    return at;
  }

  /** Copies plain characters, and then deals with the one that is not. */
  #string(input: Buffer, start: number, end: number): number {
    const output = this.#output;
    const firstToEscape = this.#layout.ascii ? 0x7f : 0x100;
    let length = this.#length;
    let at = start;
    let byte = 0;
    for (; at < end; at++) {
      byte = input[at] as number;
      if (byte === QUOTE || byte === BACKSLASH || byte >= firstToEscape) break;
      output[length++] = byte;
    }
    this.#length = length;
    if (at === end) return at;
    const isRaw = this.#mode === Mode.rawString;
    if (byte === QUOTE) {
      this.#endToken(isRaw ? undefined : QUOTE);
      return at + 1;
    }
    if (byte !== BACKSLASH) return this.#escape(input, at);
    if (isRaw) return this.#unescape(input, at);
    output[this.#length++] = byte;
    output[this.#length++] = input[at + 1] as number;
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

  #endToken(lastByte?: number): void {
    if (lastByte !== undefined) this.#output[this.#length++] = lastByte;
    if (this.#isColored) this.#put(this.#reset);
    this.#isColored = false;
    this.#mode = Mode.between;
  }

  #punctuate(byte: number, isOfObject: boolean): void {
    this.#beginColor(isOfObject ? 'object' : 'array');
    this.#endToken(byte);
  }

  #breakLine(): void {
    const indent = this.#indent;
    if (!indent) return;
    const output = this.#output;
    const filler = indent[0] as number;
    let length = this.#length;
    output[length++] = LINE_FEED;
    for (const end = length + indent.length * this.#open.length; length < end; ) output[length++] = filler;
    this.#length = length;
  }
}
