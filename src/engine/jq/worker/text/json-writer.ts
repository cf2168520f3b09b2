import * as byte from '../../../../kernel/assembly/scan/bytes.ts';
import { markComputed } from '../../shared/numbers.ts';
import { numberText, quoted } from '../values/to-json.ts';
import { isArray, isObject, type JqArray, type JqObject, type Value } from '../values/value.ts';
import { assertBearable } from '../values/weight.ts';
import type { JsonText } from './json-text.ts';
import { UNTIDY } from './tape.ts';

const { BACKSLASH, CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, LINE_FEED, OPEN_BRACE, OPEN_BRACKET, QUOTE } = byte;

/** Below this, a loop is quicker than a call to the runtime. */
const SHORT = 96;

const encoder = new TextEncoder();

/** Writes values as compact JSON. What has not been changed is copied, and so keeps its spelling. */
export class JsonWriter {
  length = 0;
  #bytes = new Uint8Array(2 ** 16);
  readonly #isIntermediate: boolean;

  /** Intermediate text keeps NaN and the infinities, and marks computed numbers. */
  constructor(isIntermediate: boolean) {
    this.#isIntermediate = isIntermediate;
  }

  /** What has been written so far, which it then starts again without. */
  take(): Uint8Array<ArrayBuffer> {
    const bytes = this.#bytes.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  /** It can be given a program's results, and never has enough. */
  readonly line = (value: Value): boolean => {
    this.#value(value);
    this.#byte(LINE_FEED);
    return false;
  };

  #value(value: Value): void {
    if (typeof value === 'string') this.#string(value);
    else if (isObject(value) && value.token < 0) this.#object(value);
    else if (isArray(value) && !value.reader) this.#array(value);
    else if (isObject(value) || isArray(value)) this.#unread(value.reader as JsonText, value.token);
    else if (typeof value === 'number') this.#ascii(this.#isIntermediate ? markComputed(value) : numberText(value));
    else this.#ascii(value === null || typeof value === 'boolean' ? String(value) : value.text);
  }

  #array({ items }: JqArray): void {
    this.#byte(OPEN_BRACKET);
    for (let at = 0; at < items.length; at++) {
      if (at > 0) this.#byte(COMMA);
      this.#value(items[at] as Value);
    }
    this.#byte(CLOSE_BRACKET);
  }

  #object(object: JqObject): void {
    const text = object.reader as JsonText;
    const { keys, values, tokens } = object.members;
    this.#byte(OPEN_BRACE);
    for (let at = 0; at < values.length; at++) {
      if (at > 0) this.#byte(COMMA);
      const value = values[at];
      const token = tokens[at] as number;
      if (value === undefined && text.isTidy) {
        // Members that are neighbours in the text too are copied at once.
        while (values[at + 1] === undefined && tokens[at + 1] === text.after(tokens[at] as number) + 2) at++;
        this.#copy(text.bytes, text.startOf(token - 2), text.endOf(tokens[at] as number));
        continue;
      }
      this.#string(keys.names[at] as string);
      this.#byte(COLON);
      if (value === undefined) this.#unread(text, token);
      else this.#value(value);
    }
    this.#byte(CLOSE_BRACE);
  }

  #unread(text: JsonText, token: number): void {
    const start = text.startOf(token);
    const lead = text.bytes[start];
    const isContainer = lead === OPEN_BRACE || lead === OPEN_BRACKET;
    if (isContainer ? !(text.flagsOf(token) & UNTIDY) : lead === QUOTE)
      this.#copy(text.bytes, start, text.endOf(token));
    else if (isContainer) this.#tidied(text, token, lead === OPEN_BRACE);
    else this.#value(text.valueAt(token));
  }

  #tidied(text: JsonText, container: number, hasKeys: boolean): void {
    this.#byte(hasKeys ? OPEN_BRACE : OPEN_BRACKET);
    const closing = text.closingOf(container);
    for (let child = container + 2, count = 0; child < closing; child = text.after(child), count++) {
      if (count > 0) this.#byte(hasKeys && count % 2 === 1 ? COLON : COMMA);
      this.#unread(text, child);
    }
    this.#byte(hasKeys ? CLOSE_BRACE : CLOSE_BRACKET);
  }

  #string(text: string): void {
    if (text.length > SHORT || !this.#tryShortString(text)) this.#encoded(text);
  }

  /** It leaves control characters and surrogates to the runtime. */
  #tryShortString(text: string): boolean {
    const bytes = this.#reserve(3 * text.length + 2);
    let to = this.length;
    bytes[to++] = QUOTE;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x7f) {
        if (unit < 0x20) return false;
        if (unit === QUOTE || unit === BACKSLASH) bytes[to++] = BACKSLASH;
        bytes[to++] = unit;
        continue;
      }
      if (unit === 0x7f || (unit & 0xf800) === 0xd800) return false;
      if (unit >= 0x800) bytes[to++] = 0xe0 | (unit >> 12);
      bytes[to++] = unit >= 0x800 ? 0x80 | ((unit >> 6) & 0x3f) : 0xc0 | (unit >> 6);
      bytes[to++] = 0x80 | (unit & 0x3f);
    }
    bytes[to++] = QUOTE;
    this.length = to;
    return true;
  }

  #encoded(text: string): void {
    for (let rest = quoted(text); rest; ) {
      const { read, written } = encoder.encodeInto(rest, this.#reserve(rest.length + SHORT).subarray(this.length));
      this.length += written;
      rest = rest.slice(read);
    }
  }

  #ascii(text: string): void {
    const bytes = this.#reserve(text.length);
    for (let at = 0; at < text.length; at++) bytes[this.length + at] = text.charCodeAt(at);
    this.length += text.length;
  }

  #copy(from: Uint8Array, start: number, end: number): void {
    const bytes = this.#reserve(end - start);
    const shift = this.length - start;
    if (end - start > SHORT) bytes.set(from.subarray(start, end), this.length);
    else for (let at = start; at < end; at++) bytes[at + shift] = from[at] as number;
    this.length += end - start;
  }

  #byte(value: number): void {
    this.#reserve(1)[this.length++] = value;
  }

  #reserve(count: number): Uint8Array {
    if (this.length + count <= this.#bytes.length) return this.#bytes;
    const grown = new Uint8Array(assertBearable(this.length + count) + this.length);
    grown.set(this.#bytes.subarray(0, this.length));
    this.#bytes = grown;
    return grown;
  }
}
