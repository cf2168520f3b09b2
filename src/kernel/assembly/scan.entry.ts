// Validates a range of a source and leaves its index events. Addresses are those of this module's memory.
import { COMMA, LINE_FEED } from './scan/bytes';
import { EXPECT_SEPARATOR, FAULT_ENCODING, FAULT_IN_STRING, FAULT_NONE } from './scan/codes';
import { resetEnclosing } from './scan/enclosing';
import { resetEscapedBytes } from './scan/escaped-bytes';
import { configureGrammar, grammarFaultAt, parseTokens, resetGrammar, writeOpenContainers } from './scan/grammar';
import { countLines, resetLines } from './scan/lines';
import { startOutput } from './scan/output';
import { resetTokenizer, SLICE_BYTES, stringFault, tokenize } from './scan/tokenize';
import { ASCII, checkUtf8, nextBadByte, SUSPECT } from './scan/utf8';

export { ENCLOSING_KINDS } from './scan/enclosing';
export { escapedBytesScore, firstEscapedBytesAt } from './scan/escaped-bytes';
export { deepest, expected, firstNonFiniteAt, innermostKind, level, nonFiniteCount } from './scan/grammar';
export { lastLineLength, lineBreaks } from './scan/lines';
export { outputEnd } from './scan/output';
export { tokenizerCarry } from './scan/tokenize';

export const FREE_MEMORY = __heap_base;

/** A cut is believed once this many bytes after it scan clean. */
const PROBE_BYTES = 512;
const MOST_PROBES = 64;

let loadedEnd: usize = 0;
let output: usize = 0;
let isStrict = false;

export let faultAt: usize = 0;
export let badByteCount = 0;
export let firstBadByteAt: usize = 0;

export function configure(loadedEndIn: usize, outputIn: usize, stride: usize, strict: bool): void {
  loadedEnd = loadedEndIn;
  output = outputIn;
  isStrict = strict;
  configureGrammar(stride, strict);
}

function countBadBytes(from: usize, to: usize): void {
  for (let at = nextBadByte(from, to); at; at = nextBadByte(at + 1, to)) {
    if (badByteCount++ === 0) firstBadByteAt = at;
  }
}

/** Runs every check on one slice, and returns the fault that comes first. */
function scanSlice(from: usize, to: usize): i32 {
  tokenize(from, to);
  let fault = parseTokens();
  faultAt = fault === FAULT_NONE ? to : grammarFaultAt;
  if (stringFault() && stringFault() < faultAt) {
    fault = FAULT_IN_STRING;
    faultAt = stringFault();
  }
  const encoding = checkUtf8(from, to);
  if (encoding === SUSPECT) countBadBytes(from, faultAt);
  if (isStrict && badByteCount > 0) {
    fault = FAULT_ENCODING;
    faultAt = firstBadByteAt;
  }
  countLines(from, to, encoding === ASCII);
  return fault;
}

/** Returns a fault's code. `knownKinds` is how many of `ENCLOSING_KINDS` the caller has filled in: all or none. */
export function scan(start: usize, end: usize, carry: i32, expected: i32, knownKinds: i32): i32 {
  badByteCount = 0;
  startOutput(output);
  resetLines();
  resetEscapedBytes();
  resetTokenizer(carry);
  resetEnclosing(knownKinds, loadedEnd);
  resetGrammar(start, expected, max(0, knownKinds - 1));
  for (let from = start; from < end; from += SLICE_BYTES) {
    const fault = scanSlice(from, min<usize>(from + SLICE_BYTES, end));
    if (fault !== FAULT_NONE) return fault;
  }
  writeOpenContainers(end);
  return FAULT_NONE;
}

function firstCleanCut(from: usize, to: usize, byte: i32): usize {
  let probes = 0;
  for (let at = from; at < to && probes < MOST_PROBES; at++) {
    if (load<u8>(at) !== byte) continue;
    if (scan(at, min<usize>(at + PROBE_BYTES, loadedEnd), 0, EXPECT_SEPARATOR, 0) === FAULT_NONE) return at;
    probes++;
  }
  return 0;
}

/**
 * Guesses at a place just after a value, or returns 0. A comma inside a string rarely passes for one, as what
 * follows it reads inside out. Line breaks come second, because they also stand before values.
 */
export function findCut(from: usize, to: usize): usize {
  return firstCleanCut(from, to, COMMA) || firstCleanCut(from, to, LINE_FEED);
}

/** Sets `lineBreaks` and `lastLineLength` for any bytes, JSON or not. */
export function measureLines(from: usize, to: usize): void {
  resetLines();
  countLines(from, to, false);
}
