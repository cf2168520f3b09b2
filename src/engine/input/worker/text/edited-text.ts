import type { Rewritten } from './rewriter.ts';

/** Below this, a loop is quicker than a call to the runtime. */
const SHORT = 64;
/** The most bytes of UTF-8 for one unit of UTF-16. */
const MOST_BYTES_A_UNIT = 3;

const encoder = new TextEncoder();

/** A copy of some input in which stretches are replaced, from left to right. Each has an anchor at either end. */
export class EditedText {
  readonly #input: Uint8Array;
  readonly #anchors: number[] | undefined;
  #output: Uint8Array<ArrayBuffer>;
  #read = 0;
  #written = 0;

  constructor(input: Uint8Array, isTraced = false) {
    this.#input = input;
    this.#output = new Uint8Array(input.length + (input.length >> 2) + SHORT);
    this.#anchors = isTraced ? [] : undefined;
  }

  replace(from: number, to: number, text: string): void {
    this.#copyUpTo(from, MOST_BYTES_A_UNIT * text.length);
    this.#anchors?.push(this.#written, from);
    const output = this.#output;
    let at = 0;
    for (; at < text.length && text.charCodeAt(at) < 0x80; at++) output[this.#written++] = text.charCodeAt(at);
    if (at < text.length) this.#written += encoder.encodeInto(text.slice(at), output.subarray(this.#written)).written;
    this.#read = to;
    this.#anchors?.push(this.#written, to);
  }

  finish(read: number): Rewritten {
    this.#copyUpTo(read, 0);
    return { read, output: this.#output.subarray(0, this.#written), anchors: this.#anchors ?? [] };
  }

  #copyUpTo(to: number, moreRoom: number): void {
    const input = this.#input;
    const needed = this.#written + to - this.#read + moreRoom;
    if (needed > this.#output.length) {
      const larger = new Uint8Array(2 * needed);
      larger.set(this.#output);
      this.#output = larger;
    }
    const output = this.#output;
    let written = this.#written;
    if (to - this.#read < SHORT) {
      for (let at = this.#read; at < to; at++) output[written++] = input[at] as number;
    } else {
      output.set(input.subarray(this.#read, to), written);
      written += to - this.#read;
    }
    this.#written = written;
  }
}
