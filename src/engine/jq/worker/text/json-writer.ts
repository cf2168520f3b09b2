import { UNTIDY } from '../../../../kernel/assembly/query/codes.ts';
import * as byte from '../../../../kernel/assembly/scan/bytes.ts';
import { markComputed } from '../../shared/numbers.ts';
import type { Decimal } from '../values/decimal.ts';
import type { Patch } from '../values/dictionary.ts';
import { ABSENT } from '../values/reader.ts';
import { numberText } from '../values/to-json.ts';
import { isArray, isObject, type JqArray, type JqObject, type Value } from '../values/value.ts';
import { ByteSink } from './byte-sink.ts';
import type { JsonText } from './json-text.ts';
import { POWERS_OF_TEN } from './scalars.ts';

const { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, LINE_FEED, OPEN_BRACE, OPEN_BRACKET, QUOTE } = byte;

const MOST_QUICK_DIGITS = 2 ** 31;
const MOST_QUICK_DECIMALS = 4;

/** Writes values as compact JSON. What has not been changed is copied, and so keeps its spelling. */
export class JsonWriter extends ByteSink {
  readonly #isIntermediate: boolean;

  /** Intermediate text keeps NaN and the infinities, and marks computed numbers. */
  constructor(isIntermediate: boolean) {
    super();
    this.#isIntermediate = isIntermediate;
  }

  /** It can be given a program's results, and never has enough. */
  readonly line = (value: Value): boolean => {
    this.value(value);
    this.byte(LINE_FEED);
    return false;
  };

  /** Adds an object's members to the object on the last line, if there is one. */
  readonly join = (object: Value): boolean => {
    const seam = this.length - '}\n'.length;
    if (isObject(object) && object.size === 0) return false;
    if (seam < 0) return this.line(object);
    this.length = seam;
    this.line(object);
    this.overwrite(seam, COMMA);
    return false;
  };

  value(value: Value): void {
    if (typeof value === 'string') this.string(value);
    else if (typeof value === 'number') this.#double(value);
    else if (isObject(value)) this.#object(value);
    else if (isArray(value)) this.#array(value);
    else if (value === null || typeof value === 'boolean') this.ascii(String(value));
    else this.#decimal(value);
  }

  /** Most computed numbers have few digits, which are quicker to find than by the general way. */
  #double(double: number): void {
    for (let decimals = 0; decimals <= MOST_QUICK_DECIMALS && double !== 0; decimals++) {
      const scale = POWERS_OF_TEN[decimals] as number;
      const digits = Math.round(double * scale);
      if (digits / scale !== double || Math.abs(digits) >= MOST_QUICK_DIGITS) continue;
      this.digits(digits, decimals);
      if (decimals > 0 && this.#isIntermediate) this.ascii('E+0000');
      return;
    }
    if (Object.is(double, 0)) this.ascii(this.#isIntermediate ? '0E+0000' : '0');
    else this.ascii(this.#isIntermediate ? markComputed(double) : numberText(double));
  }

  #decimal(number: Decimal): void {
    const digits = Math.round(number.double * (POWERS_OF_TEN[Math.max(number.decimals, 0)] as number));
    if (number.decimals >= 0 && Math.abs(digits) < MOST_QUICK_DIGITS) this.digits(digits, number.decimals);
    else this.ascii(number.text);
  }

  #array(array: JqArray): void {
    if (array.reader) {
      this.#unread(array.reader as JsonText, array.token);
      return;
    }
    const { items } = array;
    this.byte(OPEN_BRACKET);
    for (let at = 0; at < items.length; at++) {
      if (at > 0) this.byte(COMMA);
      this.value(items[at] as Value);
    }
    this.byte(CLOSE_BRACKET);
  }

  #object(object: JqObject): void {
    const text = object.reader as JsonText;
    if (object.token >= 0 && !object.patches) {
      this.#unread(text, object.token);
      return;
    }
    this.byte(OPEN_BRACE);
    if (object.patches && !(text.flagsOf(object.token) & UNTIDY)) this.#patched(text, object.token, object.patches);
    else this.#members(object, text);
    this.byte(CLOSE_BRACE);
  }

  #members(object: JqObject, text: JsonText): void {
    const { keys, values, tokens } = object.members;
    for (let at = 0; at < values.length; at++) {
      if (at > 0) this.byte(COMMA);
      const value = values[at];
      const token = value === undefined ? (tokens[at] as number) : ABSENT;
      if (value === undefined && text.isTidy) {
        // Members that are neighbours in the text too are copied at once.
        while (
          at + 1 < tokens.length &&
          values[at + 1] === undefined &&
          tokens[at + 1] === text.after(tokens[at] as number) + 2
        )
          at++;
        this.copy(text.bytes, text.startOf(token - 2), text.endOf(tokens[at] as number));
        continue;
      }
      this.string(keys.names[at] as string);
      this.byte(COLON);
      if (value === undefined) this.#unread(text, token);
      else this.value(value);
    }
  }

  /** The object's text, around the members that have been changed. */
  #patched(text: JsonText, object: number, patches: readonly Patch<Value>[]): void {
    const first = this.length;
    const end = text.endOf(object) - 1;
    let copied = text.startOf(object) + 1;
    for (const { key, token, value } of patches) {
      this.#stretch(text, copied, token === ABSENT ? end : text.startOf(token - 2) - 1, first);
      copied = token === ABSENT ? end : text.endOf(token) + 1;
      if (value === undefined) continue;
      if (this.length > first) this.byte(COMMA);
      this.string(key);
      this.byte(COLON);
      this.value(value);
    }
    this.#stretch(text, copied, end, first);
  }

  #stretch(text: JsonText, start: number, end: number, first: number): void {
    if (start >= end) return;
    if (this.length > first) this.byte(COMMA);
    this.copy(text.bytes, start, end);
  }

  #unread(text: JsonText, token: number): void {
    const start = text.startOf(token);
    const lead = text.bytes[start];
    const isContainer = lead === OPEN_BRACE || lead === OPEN_BRACKET;
    if (isContainer ? !(text.flagsOf(token) & UNTIDY) : lead === QUOTE) this.copy(text.bytes, start, text.endOf(token));
    else if (isContainer) this.#tidied(text, token, lead === OPEN_BRACE);
    else this.value(text.valueAt(token));
  }

  #tidied(text: JsonText, container: number, hasKeys: boolean): void {
    this.byte(hasKeys ? OPEN_BRACE : OPEN_BRACKET);
    const closing = text.closingOf(container);
    for (let child = container + 2, count = 0; child < closing; child = text.after(child), count++) {
      if (count > 0) this.byte(hasKeys && count % 2 === 1 ? COLON : COMMA);
      this.#unread(text, child);
    }
    this.byte(hasKeys ? CLOSE_BRACE : CLOSE_BRACKET);
  }
}
