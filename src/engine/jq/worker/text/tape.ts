import * as byte from '../../../../kernel/assembly/scan/bytes.ts';

const { BACKSLASH, CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, OPEN_BRACE, OPEN_BRACKET, QUOTE, SPACE } = byte;

/** The container holds white space, or a number that may need respelling, so its bytes cannot just be copied. */
export const UNTIDY = 1;
/** A key somewhere in the container has an escape. */
export const ESCAPED_KEYS = 2;

const FIRST_TOKENS = 1024;
/** 1 for the bytes that end a number or a word, and 2 for the capitals of NaN, Infinity and a computed number's mark. */
const IN_SCALAR = new Uint8Array(256).fill(1, 0, SPACE + 1);
for (const end of ',]}"[{') IN_SCALAR[end.charCodeAt(0)] = 1;
for (const capital of 'NIE') IN_SCALAR[capital.charCodeAt(0)] = 2;

/**
 * Where each value of some valid JSON lies, found in one pass. A token is the index of two integers:
 *   a key or a scalar    its start, its end
 *   a container          its start, and minus the token that closes it
 *   a closing            the container's end, and its flags
 */
export class Tape {
  readonly bytes: Uint8Array;
  tokens = new Int32Array(FIRST_TOKENS);
  /** How many integers are in use. */
  used = 0;
  /** How far the bytes have been read. */
  position = 0;
  /** Whether every container on the tape can just be copied. */
  isTidy = true;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Reads the next value or key, and gives its token; or -1 at the end. */
  scan(): number {
    const { bytes } = this;
    const { length } = bytes;
    let { tokens, used, position: at } = this;
    const first = used;
    /** The innermost open container. Until it closes, its second integer is the one around it. */
    let open = -1;
    let [untidyAt, escapeAt, escapedKeyAt] = [-1, -1, -1];
    while (at < length) {
      const start = at;
      const lead = bytes[at++] as number;
      if (lead === COMMA) continue;
      if (lead === COLON) {
        if (open >= 0 && escapeAt > (tokens[used - 2] as number)) escapedKeyAt = start;
        continue;
      }
      if (lead <= SPACE) {
        untidyAt = start;
        continue;
      }
      if (used === tokens.length) tokens = this.#grow();
      tokens[used] = start;
      if (lead === QUOTE) {
        for (let next = bytes[at++]; next !== QUOTE && at < length; next = bytes[at++]) {
          if (next === BACKSLASH) escapeAt = at++;
        }
        tokens[used + 1] = at;
      } else if (lead === OPEN_BRACE || lead === OPEN_BRACKET) {
        tokens[used + 1] = open;
        open = used;
      } else if (lead === CLOSE_BRACE || lead === CLOSE_BRACKET) {
        const opening = tokens[open] as number;
        const outer = tokens[open + 1] as number;
        tokens[open + 1] = -used;
        tokens[used] = at;
        tokens[used + 1] = (untidyAt > opening ? UNTIDY : 0) | (escapedKeyAt > opening ? ESCAPED_KEYS : 0);
        open = outer;
      } else {
        for (at = start; at < length; at++) {
          const kind = IN_SCALAR[bytes[at] as number];
          if (kind === 1) break;
          if (kind === 2) untidyAt = at;
        }
        tokens[used + 1] = at;
      }
      used += 2;
      if (open < 0) break;
    }
    if (used > first && untidyAt > (tokens[first] as number)) this.isTidy = false;
    this.used = used;
    this.position = at;
    return used > first ? first : -1;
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

  #grow(): Int32Array<ArrayBuffer> {
    const grown = new Int32Array(2 * this.tokens.length);
    grown.set(this.tokens);
    this.tokens = grown;
    return grown;
  }
}
