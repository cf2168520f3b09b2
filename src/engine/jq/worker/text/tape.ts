import { writeTape } from '../../../../kernel/tape-writer.ts';

/** So much is put on the tape at a time, and stays in the processor's cache while it is used. */
const WINDOW_BYTES = 64 * 1024;
const NO_TOKENS = new Int32Array();

/**
 * Where each value of some valid JSON lies. A token is the index of two integers:
 *   a key or a scalar    its start, its end
 *   a container          its start, and minus the token that closes it
 *   a closing            the container's end, and its flags: `UNTIDY` and `ESCAPED_KEYS`
 */
export class Tape {
  readonly bytes: Uint8Array;
  tokens = NO_TOKENS;
  /** Whether every container on the tape can just be copied. */
  isTidy = true;
  /** The next top-level token, and how many integers are in use. */
  #next = 0;
  #used = 0;
  /** How many of the bytes have been put on the tape. */
  #taped: number;

  constructor(bytes: Uint8Array, start = 0) {
    this.bytes = bytes;
    this.#taped = start;
  }

  /** The token of the next top-level value or key; or -1 at the end. */
  scan(): number {
    if (this.#next === this.#used && !this.#extend()) return -1;
    const token = this.#next;
    this.#next = this.after(token);
    return token;
  }

  /** Whether all that is on the tape has been scanned, but for a key whose value is still to come. */
  get isScanned(): boolean {
    return this.#used - this.#next <= 2;
  }

  /** Takes back the tape, if it has been scanned. No earlier token may be used again. */
  rewind(): void {
    if (!this.isScanned) return;
    this.tokens.copyWithin(0, this.#next, this.#used);
    this.#used -= this.#next;
    this.#next = 0;
    this.isTidy = true;
  }

  /** The token after a value and all that it holds. */
  after(token: number): number {
    const second = this.tokens[token + 1] as number;
    return second < 0 ? 2 - second : token + 2;
  }

  startOf(token: number): number {
    return this.tokens[token] as number;
  }

  endOf(token: number): number {
    const second = this.tokens[token + 1] as number;
    return second < 0 ? (this.tokens[-second] as number) : second;
  }

  closingOf(container: number): number {
    return -(this.tokens[container + 1] as number);
  }

  flagsOf(container: number): number {
    return this.tokens[this.closingOf(container) + 1] as number;
  }

  #extend(): boolean {
    const { bytes } = this;
    for (let size = WINDOW_BYTES; this.#taped < bytes.length; size *= 8) {
      const reach = Math.min(this.#taped + size, bytes.length);
      const { tokens, end, isTidy } = writeTape(bytes, this.#taped, reach, this.#used);
      this.#taped = reach === bytes.length ? reach : end;
      if (tokens.length === 0) continue;
      if (this.#used + tokens.length > this.tokens.length) {
        const grown = new Int32Array(
          2 * this.#used + tokens.length + (this.#taped < bytes.length ? tokens.length >> 3 : 0),
        );
        grown.set(this.tokens.subarray(0, this.#used));
        this.tokens = grown;
      }
      this.tokens.set(tokens, this.#used);
      this.#used += tokens.length;
      this.isTidy &&= isTidy;
      return true;
    }
    return false;
  }
}
