import { BACKSLASH, DOT, MINUS, QUOTE, ZERO } from '../../../../kernel/assembly/scan/bytes.ts';
import { quoted } from '../values/to-json.ts';
import { assertBearable } from '../values/weight.ts';

/** Below this, a loop is quicker than a call to the runtime. */
const SHORT = 64;
const MOST_SPARE_BYTES = 32 * 2 ** 20;
const NO_BYTES = new Uint8Array();

const encoder = new TextEncoder();

/** Fresh memory is slow to touch, so the last sink's is kept for the next. */
let spare = NO_BYTES;

/** Bytes that grow at the end, with quick ways to add the pieces of JSON. */
export class ByteSink {
  length = 0;
  #bytes = NO_BYTES;

  /** What has been written so far, which it then starts again without. */
  take(): Uint8Array<ArrayBuffer> {
    const bytes = this.#bytes.slice(0, this.length);
    if (this.#bytes.length > spare.length && this.#bytes.length <= MOST_SPARE_BYTES) spare = this.#bytes;
    this.#bytes = NO_BYTES;
    this.length = 0;
    return bytes;
  }

  byte(value: number): void {
    this.#room(1)[this.length++] = value;
  }

  overwrite(at: number, value: number): void {
    this.#bytes[at] = value;
  }

  copy(from: Uint8Array, start: number, end: number): void {
    const bytes = this.#room(end - start);
    const shift = this.length - start;
    if (end - start > SHORT) bytes.set(from.subarray(start, end), this.length);
    else for (let at = start; at < end; at++) bytes[at + shift] = from[at] as number;
    this.length += end - start;
  }

  ascii(text: string): void {
    const bytes = this.#room(text.length);
    const { length } = this;
    for (let at = 0; at < text.length; at++) bytes[length + at] = text.charCodeAt(at);
    this.length += text.length;
  }

  /** A whole number of 32 bits, with a point put before its last few digits. */
  digits(number: number, decimals: number): void {
    let count = 1;
    for (let bound = 10; bound <= Math.abs(number); bound *= 10) count++;
    count = Math.max(count, decimals + 1);
    const bytes = this.#room(count + 2);
    if (number < 0) bytes[this.length++] = MINUS;
    this.length += count + Number(decimals > 0);
    for (let rest = Math.abs(number) | 0, to = this.length, done = 0; done < count; done++) {
      if (done === decimals && done > 0) bytes[--to] = DOT;
      const next = (rest / 10) | 0;
      bytes[--to] = ZERO + rest - 10 * next;
      rest = next;
    }
  }

  string(text: string): void {
    if (text.length <= 2 * SHORT && this.#tryShortString(text)) return;
    for (let rest = quoted(text); rest; ) {
      const { read, written } = encoder.encodeInto(rest, this.#room(rest.length + SHORT).subarray(this.length));
      this.length += written;
      rest = rest.slice(read);
    }
  }

  /** It leaves control characters and surrogates to the runtime. */
  #tryShortString(text: string): boolean {
    const bytes = this.#room(3 * text.length + 2);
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

  #room(count: number): Uint8Array {
    return this.length + count <= this.#bytes.length ? this.#bytes : this.#grow(assertBearable(this.length + count));
  }

  #grow(needed: number): Uint8Array {
    const grown = spare.length >= needed ? spare : new Uint8Array(needed + Math.max(this.length, 1024));
    if (grown === spare) spare = NO_BYTES;
    grown.set(this.#bytes.subarray(0, this.length));
    this.#bytes = grown;
    return grown;
  }
}
