import * as Byte from '../../../../kernel/assembly/scan/bytes.ts';
import { MAX_NUMBER_BYTES } from '../../../../kernel/assembly/scan/codes.ts';
import type { ByteWindow } from '../../../source/byte-window.ts';
import { atomEnd, escapeLength, isAtom, startsComment } from '../text/token-rules.ts';

/** What the lexer's window must hold past its end, so that no atom or escape is split. */
export const LOOK_AHEAD = MAX_NUMBER_BYTES + 16;

/** Punctuation, the line feed and the record separator are tokens too, each with its byte as its code. */
export const Token = {
  string: 0x100,
  atom: 0x101,
  comment: 0x102,
  byteOrderMark: 0x103,
  /** The fault is at `offset`. */
  badString: 0x104,
  badAtom: 0x105,
  unclosedComment: 0x106,
  /** A run of zero bytes, or as much of it as the window holds. */
  zeros: 0x109,
  /** Move the window to `offset`, and go on. */
  windowEnd: 0x107,
  sourceEnd: 0x108,
} as const;

type Inside = 'nothing' | 'string' | 'line-comment' | 'block-comment';

/** Splits text into tokens. A string or a comment may run on through any number of windows. */
export class Lexer {
  /** Where the latest token starts. */
  start = 0;
  /** Where it ends, and the next is looked for. */
  offset = 0;
  readonly #window: ByteWindow;
  readonly #recordsEndComments: boolean;
  #inside: Inside = 'nothing';
  /** No block comment ends before this. Remembering so keeps many unclosed ones from costing quadratic time. */
  #unclosedUntil = 0;

  /** With `recordsEndComments`, a line that starts with “{” is never taken for part of a comment. */
  constructor(window: ByteWindow, recordsEndComments: boolean) {
    this.#window = window;
    this.#recordsEndComments = recordsEndComments;
  }

  jumpTo(offset: number): void {
    this.offset = offset;
    this.#inside = 'nothing';
  }

  get isInString(): boolean {
    return this.#inside === 'string';
  }

  next(): number {
    const { bytes, origin, end } = this.#window;
    const limit = end - origin;
    let at = this.offset - origin;
    if (this.#inside === 'string') return this.#string(bytes, at, limit);
    if (this.#inside !== 'nothing') return this.#comment(bytes, at, limit);

    let byte = 0;
    for (; at < limit; at++) {
      byte = bytes[at] ?? 0;
      if (byte !== Byte.SPACE && byte !== Byte.TAB && byte !== Byte.CARRIAGE_RETURN) break;
    }
    if (at >= limit) return this.#outOfBytes(at);
    this.start = origin + at;

    switch (byte) {
      case Byte.QUOTE:
        return this.#string(bytes, at + 1, limit);
      case Byte.COMMA:
      case Byte.COLON:
      case Byte.OPEN_BRACE:
      case Byte.CLOSE_BRACE:
      case Byte.OPEN_BRACKET:
      case Byte.CLOSE_BRACKET:
      case Byte.LINE_FEED:
      case Byte.RECORD_SEPARATOR:
        return this.#emit(byte, at + 1);
      case 0:
        while (at < limit && bytes[at] === 0) at++;
        return this.#emit(Token.zeros, at);
    }
    if (startsComment(bytes, at)) {
      this.#inside = bytes[at + 1] === Byte.STAR ? 'block-comment' : 'line-comment';
      return this.#comment(bytes, at + 2, limit);
    }
    if (byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf)
      return this.#emit(Token.byteOrderMark, at + 3);
    const to = atomEnd(bytes, at);
    return this.#emit(isAtom(bytes, at, to) ? Token.atom : Token.badAtom, to);
  }

  #emit(token: number, end: number): number {
    this.offset = this.#window.origin + end;
    this.#inside = 'nothing';
    return token;
  }

  #outOfBytes(at: number): number {
    this.offset = this.#window.origin + at;
    return this.offset < this.#window.source.size ? Token.windowEnd : Token.sourceEnd;
  }

  #string(bytes: Uint8Array, from: number, limit: number): number {
    let at = from;
    while (at < limit) {
      const byte = bytes[at] ?? 0;
      if (byte === Byte.QUOTE) return this.#emit(Token.string, at + 1);
      const length = byte === Byte.BACKSLASH ? escapeLength(bytes, at) : byte < Byte.SPACE ? 0 : 1;
      if (length === 0) return this.#emit(Token.badString, at);
      at += length;
    }
    this.#inside = 'string';
    return this.#outOfBytes(Math.min(at, bytes.length));
  }

  #comment(bytes: Uint8Array, from: number, limit: number): number {
    const isBlock = this.#inside === 'block-comment';
    if (isBlock && this.offset < this.#unclosedUntil) return this.#emit(Token.unclosedComment, from);
    let at = from;
    for (; at < limit; at++) {
      const byte = bytes[at];
      if (!isBlock) {
        if (byte === Byte.LINE_FEED || byte === Byte.CARRIAGE_RETURN) return this.#emit(Token.comment, at);
      } else if (byte === Byte.STAR && bytes[at + 1] === Byte.SLASH) {
        return this.#emit(Token.comment, at + 2);
      } else if (byte === Byte.LINE_FEED && this.#recordsEndComments && bytes[at + 1] === Byte.OPEN_BRACE) {
        return this.#unclosed(at);
      }
    }
    if (this.#outOfBytes(at) === Token.windowEnd) return Token.windowEnd;
    return isBlock ? this.#unclosed(at) : this.#emit(Token.comment, at);
  }

  #unclosed(at: number): number {
    this.#unclosedUntil = this.#window.origin + at;
    return this.#emit(Token.unclosedComment, at);
  }
}
