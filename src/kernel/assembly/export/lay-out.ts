// Rewrites the white space of any stretch of valid JSON that starts at a token, given how deep it starts.

import { arena, output } from '../query/buffers';
import { LETTER_I, LETTER_N } from '../query/number';
import { isClosing, skipSpace, skipValue, splat } from '../query/skip';
import { span } from '../query/value';
import { writeJson } from '../query/write-json';
import { CASE_BIT, COLON, COMMA, LINE_FEED, MINUS, OPEN_BRACE, QUOTE, SPACE } from '../scan/bytes';

const INDENT: usize = 2;

let isPretty = false;
let inArray = false;
let keepsNonFinite = false;

/** How many containers of the record are open where `layOut` stopped. */
export let depthReached: usize = 0;

/** Each record is written after a comma if the records make an array, and otherwise after a line feed. */
export function setLayout(pretty: bool, makesArray: bool, asWritten: bool): void {
  keepsNonFinite = asWritten;
  isPretty = pretty;
  inArray = makesArray;
}

// @inline
function breakLine(depth: usize): void {
  if (!isPretty) return;
  const length: usize = 1 + INDENT * (depth + usize(inArray));
  const line = output.extend(length);
  for (let done: usize = 0; done < length; done += 16) v128.store(line + done, splat(SPACE));
  store<u8>(line, LINE_FEED);
}

// @inline
function writeScalar(start: usize, end: usize): void {
  const first = load<u8>(start);
  const isNonFinite = first === LETTER_N || first === LETTER_I || (first === MINUS && load<u8>(start, 1) === LETTER_I);
  if (isNonFinite && !keepsNonFinite) {
    arena.clear();
    writeJson(output, span(start, end));
  } else {
    output.append(start, end);
  }
}

/** Returns where it stopped: at `end`, or sooner once indentation has swollen the output past `mostOutput`. */
export function layOut(at: usize, end: usize, depth: usize, mostOutput: usize): usize {
  // Every scan stops here, even in a string of which the stretch has only the opening quote.
  store<u8>(end, QUOTE);
  for (at = skipSpace(at); at < end && output.length < mostOutput; at = skipSpace(at)) {
    const byte = load<u8>(at);
    let next = at + 1;
    if (byte === COMMA) {
      if (depth > 0) {
        output.push<u8>(byte);
        breakLine(depth);
      }
    } else if (byte === COLON) {
      output.push<u8>(byte);
      if (isPretty) output.push<u8>(u8(SPACE));
    } else if (isClosing(at)) {
      breakLine(--depth);
      output.push<u8>(byte);
    } else {
      if (depth === 0) {
        output.push<u8>(u8(inArray ? COMMA : LINE_FEED));
        if (inArray) breakLine(0);
      }
      if ((byte | CASE_BIT) === OPEN_BRACE) {
        output.push<u8>(byte);
        next = skipSpace(next);
        if (isClosing(next)) output.push<u8>(load<u8>(next++));
        else breakLine(++depth);
      } else {
        next = min(end, skipValue(at));
        writeScalar(at, next);
      }
    }
    at = next;
  }
  depthReached = depth;
  return at;
}
