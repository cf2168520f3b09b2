// Finds where a text can be cut between top-level values. Damage can mislead it, so a cut is only a guess
// until the piece before it has been opened.
import type { Framing } from '../../engine/input/shared/repair-types.ts';
import * as Byte from '../../kernel/assembly/scan/bytes.ts';

const LONG_VALUE_BYTES = 2 ** 20;

const AWAITS_MORE: readonly number[] = [Byte.COMMA, Byte.COLON, Byte.OPEN_BRACKET, Byte.OPEN_BRACE];
const CONTINUES: readonly number[] = [Byte.COMMA, Byte.COLON, Byte.CLOSE_BRACKET, Byte.CLOSE_BRACE, Byte.SLASH];

/** The offset of the quote that ends a string, or of the line feed that breaks it off, or else of the end. */
function stringEnd(bytes: Buffer, start: number): number {
  let at = start;
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === Byte.QUOTE || byte === Byte.LINE_FEED) break;
    if (byte === Byte.BACKSLASH && bytes[at + 1] !== Byte.LINE_FEED) at++;
  }
  return at;
}

/** The offset of the last byte of the comment that a slash starts, or of the slash if it starts none. */
function commentEnd(bytes: Buffer, slash: number): number {
  const isBlock = bytes[slash + 1] === Byte.STAR;
  if (!isBlock && bytes[slash + 1] !== Byte.SLASH) return slash;
  let at = slash + 2;
  for (; at < bytes.length; at++) {
    if (bytes[at] === Byte.LINE_FEED && (!isBlock || bytes[at + 1] === Byte.OPEN_BRACE)) return at - 1;
    if (isBlock && bytes[at] === Byte.STAR && bytes[at + 1] === Byte.SLASH) return at + 1;
  }
  return at;
}

function hasComment(line: Buffer): boolean {
  for (let at = 0; at < line.length; at++) {
    if (line[at] === Byte.QUOTE) at = stringEnd(line, at + 1);
    else if (line[at] === Byte.SLASH && (line[at - 1] === Byte.STAR || commentEnd(line, at) > at)) return true;
  }
  return false;
}

/**
 * The start of the last line that begins a top-level value, or 0. It needs no look at the text before: a string holds
 * no line feed, and inside a container no value follows another without a comma or a colon between them.
 */
export function lastRecordStart(bytes: Buffer, framing: Framing): number {
  if (framing === 'sequence') return bytes.lastIndexOf(Byte.RECORD_SEPARATOR) + 1;
  for (let end = bytes.length; end > 0; ) {
    const lineFeed = bytes.lastIndexOf(Byte.LINE_FEED, end - 1);
    let before = lineFeed;
    while (before >= 0 && (bytes[before] as number) <= Byte.SPACE) before--;
    if (before < 0) break;
    end = before;
    if (AWAITS_MORE.includes(bytes[before] as number)) continue;
    let after = lineFeed;
    while (after < bytes.length && (bytes[after] as number) <= Byte.SPACE) after++;
    if (after === bytes.length || CONTINUES.includes(bytes[after] as number)) continue;
    const line = bytes.subarray(bytes.lastIndexOf(Byte.LINE_FEED, before) + 1, lineFeed);
    if (!hasComment(line)) return lineFeed + 1;
  }
  return 0;
}

/** Follows the brackets from a top-level place, to the last line's end outside them, or else the last value's end. */
function lastValueEnd(bytes: Buffer, from: number): number {
  let lineEnd = from;
  let valueEnd = from;
  let depth = 0;
  for (let at = from; at < bytes.length; at++) {
    let byte = bytes[at];
    if (byte === Byte.QUOTE) {
      at = stringEnd(bytes, at + 1);
      byte = bytes[at];
    }
    if (byte === Byte.SLASH) at = commentEnd(bytes, at);
    else if (byte === Byte.OPEN_BRACE || byte === Byte.OPEN_BRACKET) depth++;
    else if (byte === Byte.CLOSE_BRACE || byte === Byte.CLOSE_BRACKET) {
      if (depth > 0 && --depth === 0) valueEnd = at + 1;
    } else if (depth === 0) {
      if (byte === Byte.LINE_FEED) lineEnd = at + 1;
      // A number ends only where something else follows it, and a trailing comma belongs to the value before it.
      else if (byte === Byte.QUOTE || byte === Byte.SPACE || byte === Byte.COMMA) valueEnd = at + 1;
    }
  }
  return lineEnd || valueEnd;
}

/**
 * How many bytes at the start are whole top-level values. Rather whole lines than more values. With `isMoreWaiting`,
 * a cut that is quick to find is better than the last one, and a long value is not followed to its end.
 */
export function findCut(bytes: Buffer, framing: Framing, isMoreWaiting: boolean): number {
  const recordStart = lastRecordStart(bytes, framing);
  if (isMoreWaiting && (recordStart > 0 || lastValueEnd(bytes.subarray(0, LONG_VALUE_BYTES), 0) === 0))
    return recordStart;
  return lastValueEnd(bytes, recordStart);
}
