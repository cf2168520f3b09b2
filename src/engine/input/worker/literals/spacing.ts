// White space and comments, as JSON5 has them.
import { CARRIAGE_RETURN, LINE_FEED, SLASH, SPACE, STAR, TAB } from '../../../../kernel/assembly/scan/bytes.ts';
import { decodeHead } from '../../../document/strings.ts';
import { startsComment } from '../text/token-rules.ts';

/** Says that the end of the bytes came before the answer. */
export const UNKNOWN = -1;

/** The first bytes of the characters beyond ASCII that are white space. */
const LEADS = [0xc2, 0xe1, 0xe2, 0xe3, 0xef];

/** The length of white space that JSON lacks, or 0. */
export function oddSpaceLength(bytes: Uint8Array, at: number): number {
  const byte = bytes[at] as number;
  if (byte < 0x80) return byte === 0x0b || byte === 0x0c ? 1 : 0;
  const length = byte === 0xc2 ? 2 : 3;
  return LEADS.includes(byte) && /^\s/.test(decodeHead(bytes.subarray(at, at + length))) ? length : 0;
}

const breaksLine = (bytes: Uint8Array, at: number) =>
  bytes[at] === LINE_FEED ||
  bytes[at] === CARRIAGE_RETURN ||
  (bytes[at] === 0xe2 && bytes[at + 1] === 0x80 && ((bytes[at + 2] ?? 0) | 1) === 0xa9);

export function commentEnd(bytes: Uint8Array, slash: number, end: number): number {
  const isBlock = bytes[slash + 1] === STAR;
  for (let at = slash + 2; at < end; at++) {
    if (!isBlock && breaksLine(bytes, at)) return at;
    if (isBlock && bytes[at] === STAR && bytes[at + 1] === SLASH) return at + 2;
  }
  return UNKNOWN;
}

/** Where the next token starts. */
export function skipSpacing(bytes: Uint8Array, from: number, end: number): number {
  for (let at = from; at < end && at !== UNKNOWN; ) {
    const byte = bytes[at];
    if (byte === SPACE || byte === LINE_FEED || byte === TAB || byte === CARRIAGE_RETURN) at++;
    else if (startsComment(bytes, at)) at = commentEnd(bytes, at, end);
    else if (oddSpaceLength(bytes, at) > 0) at += oddSpaceLength(bytes, at);
    else return at;
  }
  return UNKNOWN;
}
