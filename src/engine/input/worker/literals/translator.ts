import * as Byte from '../../../../kernel/assembly/scan/bytes.ts';
import { decodeText } from '../../../document/strings.ts';
import type { LiteralDialect } from '../../shared/repair-types.ts';
import type { EditedText } from '../text/edited-text.ts';
import { escapeLength, isAtom, startsComment, tableOf } from '../text/token-rules.ts';
import { MONGO_WORDS, translateCall, translateRegex } from './calls.ts';
import { readEscape } from './escapes.ts';
import { commentEnd, oddSpaceLength, skipSpacing, UNKNOWN } from './spacing.ts';
import { translateKey, translateWord } from './words.ts';

const OPEN_PARENTHESIS = 0x28;
const IS_PLAIN = tableOf(' \t\r\n{}[]:,');
const ENDS_WORD = tableOf(' \t\r\n\v\f{}[]():,"\'/');
const IS_NAME = tableOf('$_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ');
const LONGEST_REGEX = 4096;
/** Enough to tell what any character or short token is. */
const LOOK_AHEAD = 4;

/**
 * Writes the tokens of JSON5, Python and the MongoDB shell as JSON's. It knows no grammar, and leaves what it does not
 * understand as it is, to be found as damage later. Comments and trailing commas stay too, so that edits see them.
 */
export class Translator {
  /** Where each dialect first gave a sure sign of itself. */
  readonly dialects = new Map<LiteralDialect, number>();
  readonly #bytes: Uint8Array;
  readonly #text: EditedText;
  #end = 0;
  #isLast = false;
  /** The text is known to be in a dialect, so what might else be a slip in JSON is translated too. */
  #isSure = false;

  constructor(bytes: Uint8Array, text: EditedText) {
    this.#bytes = bytes;
    this.#text = text;
  }

  /** Returns where it stopped: before the first token that may go on past `end`, unless that `isLast`. */
  translate(start: number, end: number, { isLast, isSure }: { isLast: boolean; isSure: boolean }): number {
    const bytes = this.#bytes;
    this.#end = isLast ? end : end - LOOK_AHEAD;
    this.#isLast = isLast;
    this.#isSure = isSure;
    let at = start;
    while (at < this.#end) {
      const next = IS_PLAIN[bytes[at] as number] ? at + 1 : this.#token(at);
      if (next === UNKNOWN) break;
      at = next;
    }
    return at;
  }

  #token(at: number): number {
    const bytes = this.#bytes;
    switch (bytes[at]) {
      case Byte.QUOTE:
      case Byte.APOSTROPHE:
        return this.#string(at, at);
      case Byte.SLASH:
        return startsComment(bytes, at) ? this.#comment(at) : this.#regex(at);
      case OPEN_PARENTHESIS:
        return this.#replace(at, at + 1, '[', 'python');
      case Byte.CLOSE_PARENTHESIS:
        return this.#replace(at, at + 1, ']');
    }
    const space = oddSpaceLength(bytes, at);
    // A byte-order mark is met in plain JSON too.
    return space > 0 ? this.#replace(at, at + space, ' ', bytes[at] === 0xef ? undefined : 'json5') : this.#word(at);
  }

  /** Without a dialect that it is a sign of, the change is made only in text that is sure to be in one. */
  #replace(from: number, to: number, json: string, dialect?: LiteralDialect): number {
    if (dialect) this.#note(dialect, from);
    if (this.#isSure) this.#text.replace(from, to, json);
    return to;
  }

  #note(dialect: LiteralDialect, at: number): void {
    if (!this.dialects.has(dialect)) this.dialects.set(dialect, at);
    this.#isSure = true;
  }

  /** What to return for a token that does not end where the bytes do. */
  #unfinished(): number {
    return this.#isLast ? this.#end : UNKNOWN;
  }

  /** The offset of the closing quote, or of the line feed that breaks the string off. */
  #closingQuote(opening: number): number {
    const bytes = this.#bytes;
    const end = this.#end;
    const quote = bytes[opening];
    for (let at = opening + 1; at < end; at++) {
      const byte = bytes[at];
      if (byte === quote || byte === Byte.LINE_FEED) return at;
      if (byte === Byte.BACKSLASH)
        at += bytes[at + 1] === Byte.CARRIAGE_RETURN && bytes[at + 2] === Byte.LINE_FEED ? 2 : 1;
    }
    return UNKNOWN;
  }

  /** Python's pprint breaks a long string after white space, and goes on with it on the next line. */
  #nextPiece(closing: number): number | undefined {
    const bytes = this.#bytes;
    const endsInSpace =
      bytes[closing - 1] === Byte.SPACE ||
      (bytes[closing - 2] === Byte.BACKSLASH && 'nrt'.includes(String.fromCharCode(bytes[closing - 1] ?? 0)));
    if (!endsInSpace || bytes[closing] === Byte.LINE_FEED) return undefined;
    const next = skipSpacing(bytes, closing + 1, this.#end);
    if (next === UNKNOWN) return this.#isLast ? undefined : UNKNOWN;
    const isPython = bytes[closing] === Byte.APOSTROPHE || bytes[next] === Byte.APOSTROPHE;
    const isString = bytes[next] === Byte.APOSTROPHE || bytes[next] === Byte.QUOTE;
    return isPython && isString && bytes.subarray(closing, next).includes(Byte.LINE_FEED) ? next : undefined;
  }

  /** Python may put a letter between `start` and the quote. */
  #string(start: number, opening: number): number {
    const bytes = this.#bytes;
    const isOdd = start < opening || bytes[opening] === Byte.APOSTROPHE;
    if (isOdd) this.#note(start < opening ? 'python' : 'json5', start);
    const quotes: number[] = [];
    for (let at: number | undefined = opening; at !== undefined; ) {
      const closing: number = at === UNKNOWN ? at : this.#closingQuote(at);
      if (closing === UNKNOWN && !this.#isLast) return UNKNOWN;
      quotes.push(at, closing === UNKNOWN ? this.#end : closing);
      at = closing === UNKNOWN ? undefined : this.#nextPiece(closing);
    }
    const end = quotes.at(-1) as number;
    const isClosed = end < this.#end && bytes[end] !== Byte.LINE_FEED;
    // Even a string that breaks off is begun, so that the damage is found at its end.
    if (isOdd) this.#replace(start, opening + 1, '"');
    for (let piece = 0; piece < quotes.length; piece += 2) {
      const from = (quotes[piece] as number) + 1;
      if (piece > 0) this.#replace(quotes[piece - 1] as number, from, '', 'python');
      this.#characters(from, quotes[piece + 1] as number, isClosed);
    }
    if (!isClosed) return end;
    return bytes[end] === Byte.APOSTROPHE ? this.#replace(end, end + 1, '"') : end + 1;
  }

  #characters(from: number, to: number, isClosed: boolean): void {
    const bytes = this.#bytes;
    for (let at = from; at < to; at++) {
      const byte = bytes[at] as number;
      if (byte === Byte.BACKSLASH) at = this.#escape(at) - 1;
      else if (byte === Byte.QUOTE) this.#replace(at, at + 1, '\\"');
      else if (byte < Byte.SPACE && byte > 0 && isClosed)
        this.#replace(at, at + 1, `\\u${byte.toString(16).padStart(4, '0')}`);
    }
  }

  #escape(at: number): number {
    const length = escapeLength(this.#bytes, at);
    if (length > 0) return at + length;
    const odd = readEscape(this.#bytes, at);
    if (!odd || at + odd.length > this.#end) return at + 1;
    return this.#replace(at, at + odd.length, odd.json, odd.isDoubtful ? undefined : 'json5');
  }

  /** The layer inside blanks it, unless it ends at a line break that JSON lacks. */
  #comment(at: number): number {
    const bytes = this.#bytes;
    const end = commentEnd(bytes, at, this.#end);
    if (end === UNKNOWN) return this.#unfinished();
    return bytes[at + 1] === Byte.SLASH && (bytes[end] as number) >= 0x80 ? this.#replace(at, end, ' ') : end;
  }

  #regex(at: number): number {
    if (!this.#isLast && at + LONGEST_REGEX > this.#end) return UNKNOWN;
    const found = translateRegex(decodeText(this.#bytes.subarray(at, Math.min(this.#end, at + LONGEST_REGEX))));
    if (!found || found.literal.includes('\ufffd')) return at + 1;
    return this.#replace(at, at + new TextEncoder().encode(found.literal).length, found.json);
  }

  #wordEnd(start: number): number {
    const bytes = this.#bytes;
    let at = start + 1;
    while (
      at < this.#end &&
      !ENDS_WORD[bytes[at] as number] &&
      ((bytes[at] as number) < 0x80 || !oddSpaceLength(bytes, at))
    )
      at++;
    return at;
  }

  /** A constructor's name may follow a `new` at `start`. */
  #word(start: number, wordStart = start): number {
    const bytes = this.#bytes;
    const end = this.#wordEnd(wordStart);
    const next = skipSpacing(bytes, end, this.#end);
    if (next === UNKNOWN && !this.#isLast) return UNKNOWN;
    if (bytes[next] === Byte.COLON) return this.#key(wordStart, end);
    if (isAtom(bytes, wordStart, end)) return end;

    const word = decodeText(bytes.subarray(wordStart, end));
    if (word === 'new' && start === wordStart && IS_NAME[bytes[next] ?? 0]) return this.#word(start, next);
    if (next === end && bytes[end] === OPEN_PARENTHESIS) return this.#call(start, word, end);
    if (/^[ub]$/.test(word) && (bytes[end] === Byte.APOSTROPHE || bytes[end] === Byte.QUOTE))
      return this.#string(wordStart, end);
    const known = translateWord(word);
    const json = known?.json ?? MONGO_WORDS.get(word);
    return json === undefined ? end : this.#replace(wordStart, end, json, known?.dialect);
  }

  #key(start: number, end: number): number {
    let at = start;
    while (at < end && IS_NAME[this.#bytes[at] as number]) at++;
    if (at === end) {
      this.#replace(start, start, '"', 'json5');
      return this.#replace(end, end, '"');
    }
    const json = translateKey(decodeText(this.#bytes.subarray(start, end)));
    return json ? this.#replace(start, end, json, 'json5') : end;
  }

  /** A call is on one line. */
  #call(start: number, name: string, opening: number): number {
    const bytes = this.#bytes;
    let depth = 0;
    for (let at = opening; at < this.#end && at !== UNKNOWN; at++) {
      const byte = bytes[at];
      if (byte === Byte.QUOTE || byte === Byte.APOSTROPHE) at = this.#closingQuote(at);
      if (at === UNKNOWN) break;
      if (bytes[at] === Byte.LINE_FEED) return at;
      if (byte === OPEN_PARENTHESIS) depth++;
      if (byte !== Byte.CLOSE_PARENTHESIS || --depth > 0) continue;
      const known = translateCall(name, decodeText(bytes.subarray(opening + 1, at)));
      return known ? this.#replace(start, at + 1, known.json, known.dialect) : at + 1;
    }
    return this.#unfinished();
  }
}
