import { BACKSLASH, DOT, MINUS, ZERO } from '../../../kernel/assembly/scan/bytes.ts';
import { kindStartingWith } from '../../document/node.ts';
import { decodeHead, decodeText, unescapeString } from '../../document/strings.ts';
import { POWERS_OF_TEN, readString } from '../../jq/worker/text/scalars.ts';
import { Tape } from '../../jq/worker/text/tape.ts';
import { ARRAY, KIND_BITS, NUMBER, OBJECT, STRING } from '../shared/rule.ts';
import { SHOWN_CHARACTERS, showValue } from '../shared/wording.ts';
import { canonicalNumber } from './exact-numbers.ts';

const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => KIND_BITS[kindStartingWith(String.fromCharCode(byte))]);
/** No two numbers that are written as short as this, with no exponent, have the same double. */
const SHORT_NUMBER = 15;

/** The values on a tape, as a schema sees them. */
export class Values extends Tape {
  kindOf(token: number): number {
    return KINDS[this.bytes[this.tokens[token] as number] as number] as number;
  }

  /** Whether a string's bytes are its characters. */
  isPlain(token: number): boolean {
    const { bytes, tokens } = this;
    for (let at = tokens[token] as number, end = tokens[token + 1] as number; at < end; at++) {
      const byte = bytes[at] as number;
      if (byte > 0x7f || byte === BACKSLASH) return false;
    }
    return true;
  }

  stringAt(token: number): string {
    if (this.isPlain(token)) return readString(this.bytes, this.startOf(token) + 1, this.endOf(token) - 1);
    return unescapeString(decodeText(this.bytes.subarray(this.startOf(token), this.endOf(token))));
  }

  /** A number or a word. */
  literalAt(token: number): string {
    return readString(this.bytes, this.startOf(token), this.endOf(token));
  }

  /** NaN unless the number is short and has no exponent. */
  shortNumberAt(token: number): number {
    const { bytes, tokens } = this;
    const start = tokens[token] as number;
    const end = tokens[token + 1] as number;
    if (end - start > SHORT_NUMBER) return Number.NaN;
    const isNegative = bytes[start] === MINUS;
    let digits = 0;
    let point = end;
    for (let at = isNegative ? start + 1 : start; at < end; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === DOT - ZERO) point = at + 1;
      else return Number.NaN;
    }
    return (isNegative ? -digits : digits) / (POWERS_OF_TEN[end - point] as number);
  }

  itemsAt(array: number): number[] {
    const items: number[] = [];
    for (let token = array + 2, end = this.closingOf(array); token < end; token = this.after(token)) items.push(token);
    return items;
  }

  /** In the order of the file. Of a repeated key, only the last. A key's token is 2 before its value's. */
  membersAt(object: number): Map<string, number> {
    const members = new Map<string, number>();
    for (let key = object + 2, end = this.closingOf(object); key < end; key = this.after(key + 2)) {
      const [name, { size }] = [this.stringAt(key), members];
      if (members.set(name, key + 2).size === size && members.delete(name)) members.set(name, key + 2);
    }
    return members;
  }

  /** A text that two values share just if they mean the same. */
  canonicalAt(token: number): string {
    const kind = this.kindOf(token);
    if (kind === STRING) {
      const text = this.stringAt(token);
      return `${text.length}"${text}`;
    }
    if (kind === NUMBER) {
      const short = this.shortNumberAt(token);
      return Number.isNaN(short) ? canonicalNumber(this.literalAt(token)) : String(short);
    }
    if (kind !== ARRAY && kind !== OBJECT) return this.literalAt(token);
    let text = '';
    if (kind === ARRAY) {
      for (const item of this.itemsAt(token)) text += `${this.canonicalAt(item)},`;
      return `[${text}]`;
    }
    const members = this.membersAt(token);
    for (const name of [...members.keys()].sort()) {
      text += `${name.length}"${name}${this.canonicalAt(members.get(name) as number)},`;
    }
    return `{${text}}`;
  }

  /** For a message. */
  show(token: number): string {
    const start = this.startOf(token);
    const kind = kindStartingWith(String.fromCharCode(this.bytes[start] as number));
    if (kind === 'array' || kind === 'object') return showValue(kind, '');
    const [end, most] = [this.endOf(token), start + 4 * SHOWN_CHARACTERS + 8];
    if (end > most) return showValue(kind, decodeHead(this.bytes.subarray(start, most)));
    return showValue(kind, this.isPlain(token) ? this.literalAt(token) : decodeText(this.bytes.subarray(start, end)));
  }
}
