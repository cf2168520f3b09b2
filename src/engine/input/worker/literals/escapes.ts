import { decodeHead } from '../../../document/strings.ts';

export interface Escape {
  readonly length: number;
  /** As it stands in a JSON string. */
  readonly json: string;
  /** It could as well be a backslash that someone forgot to double, as in `C:\videos`. */
  readonly isDoubtful: boolean;
}

const LONGEST = 10;
/** JSON5's, and Python's for a character beyond U+FFFF. */
const ESCAPE =
  /^\\(?:(')|x([\da-fA-F]{2})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|(\r\n|[\r\n\u2028\u2029])|(0(?!\d)|[^\dux]))/u;
const CONTROLS: Record<string, string> = { 0: '\0', v: '\v' };

const encoder = new TextEncoder();

/** Reads an escape that JSON lacks. */
export function readEscape(bytes: Uint8Array, backslash: number): Escape | undefined {
  const text = decodeHead(bytes.subarray(backslash, backslash + LONGEST));
  const [spelling, quote, byte, long, , other] = ESCAPE.exec(text) ?? [];
  if (!spelling || other === '\ufffd') return undefined;
  const digits = byte ?? long;
  const character = digits ? String.fromCodePoint(Number.parseInt(digits, 16)) : (quote ?? other ?? '');
  const json = JSON.stringify((other && CONTROLS[other]) ?? character).slice(1, -1);
  return { length: encoder.encode(spelling).length, json, isDoubtful: other !== undefined };
}
