// Holds the tokens to JSON's grammar, and writes the events that the index is built from.
// Offsets count from the range's start. A container is named by the offset of its opening bracket or, if it began
// before the range, by ~level: -1 is the innermost of those, -2 the one around it.
import { isAtom, isNonFinite } from './atoms';
import { CASE_BIT, COLON, COMMA, OPEN_BRACE, QUOTE } from './bytes';
import {
  EVENT_CHECKPOINT,
  EVENT_CLOSE,
  EVENT_OPEN,
  EXPECT_COLON,
  EXPECT_FIRST_KEY,
  EXPECT_FIRST_VALUE,
  EXPECT_KEY,
  EXPECT_SEPARATOR,
  EXPECT_VALUE,
  FAULT_ATOM,
  FAULT_NONE,
  FAULT_SECOND_VALUE,
  FAULT_TOO_DEEP,
  FAULT_UNEXPECTED,
  MAX_DEPTH,
  OBJECT,
  STREAM,
} from './codes';
import { enclosingKind } from './enclosing';
import { write } from './output';
import { NO_TOKEN, TOKENS } from './tokenize';

// A frame for each open container: four integers, at these offsets.
const KIND = 0;
const NAME = 4;
const SEPARATORS = 8;
const CHECKPOINT_DUE = 12;
const FRAME_BYTES = 16;
const FRAMES = memory.data(FRAME_BYTES * (2 * MAX_DEPTH + 2), 16);

let origin: usize = 0;
let stride: usize = 0;
let isStrict = false;
let depthAllowed = 0;
let topFrame: usize = 0;

export let expected = 0;
/** How many containers from before the range it has closed. */
export let level = 0;
/** The most that the range has been nested deeper than at its start. */
export let deepest = 0;
export let grammarFaultAt: usize = 0;
export let nonFiniteCount = 0;
export let firstNonFiniteAt: usize = 0;

function enterEnclosing(afterValue: usize): void {
  store<i32>(FRAMES, enclosingKind(level, afterValue), KIND);
  store<i32>(FRAMES, ~level, NAME);
  store<i32>(FRAMES, 0, SEPARATORS);
  // Its last checkpoint is unknown here, so its next child gets one.
  store<usize>(FRAMES, 0, CHECKPOINT_DUE);
}

export function configureGrammar(strideBytes: usize, strict: bool): void {
  stride = strideBytes;
  isStrict = strict;
}

export function resetGrammar(start: usize, expectedFirst: i32, depth: i32): void {
  origin = start;
  expected = expectedFirst;
  depthAllowed = MAX_DEPTH - depth;
  topFrame = FRAMES;
  level = 0;
  deepest = 0;
  nonFiniteCount = 0;
  enterEnclosing(start);
}

export function innermostKind(): i32 {
  return load<i32>(topFrame, KIND);
}

function writeEvent(type: i32, frame: usize, at: usize): void {
  write(type);
  write(load<i32>(frame, KIND));
  write(load<i32>(frame, NAME));
  write(load<i32>(frame, SEPARATORS));
  write(i32(at - origin));
}

export function writeOpenContainers(end: usize): void {
  for (let frame = FRAMES; frame <= topFrame; frame += FRAME_BYTES) writeEvent(EVENT_OPEN, frame, end);
}

// @inline
function countSeparator(frame: usize, nextChild: usize): void {
  store<i32>(frame, load<i32>(frame, SEPARATORS) + 1, SEPARATORS);
  if (nextChild < load<usize>(frame, CHECKPOINT_DUE)) return;
  writeEvent(EVENT_CHECKPOINT, frame, nextChild);
  store<usize>(frame, nextChild + stride, CHECKPOINT_DUE);
}

/** Returns the frame of the container around the one that closes. */
// @inline
function close(frame: usize, end: usize): usize {
  if (frame === FRAMES) {
    writeEvent(EVENT_CLOSE, frame, end);
    level++;
    enterEnclosing(end);
    return frame;
  }
  if (end - origin - load<usize>(frame, NAME) >= stride) writeEvent(EVENT_CLOSE, frame, end);
  return frame - FRAME_BYTES;
}

/** Returns false if that nests too deep. */
// @inline
function open(frame: usize, kind: i32, bracket: usize): bool {
  store<i32>(frame, kind, KIND);
  store<usize>(frame, bracket - origin, NAME);
  store<i32>(frame, 0, SEPARATORS);
  store<usize>(frame, bracket + stride, CHECKPOINT_DUE);
  const depth = i32((frame - FRAMES) / FRAME_BYTES) - level;
  if (depth <= deepest) return true;
  deepest = depth;
  return depth <= depthAllowed;
}

function acceptNonFinite(at: usize): bool {
  if (isStrict || !isNonFinite(at)) return false;
  if (nonFiniteCount++ === 0) firstNonFiniteAt = at;
  return true;
}

/**
 * Takes the tokens of one slice, and returns a fault's code. The steps stand in the order of an object's member,
 * so that one turn of the loop takes `, "key" : value` in a straight line.
 */
export function parseTokens(): i32 {
  let frame = topFrame;
  let kind = load<i32>(frame, KIND);
  let expect = expected;
  let fault = FAULT_UNEXPECTED;
  let token = TOKENS;
  let at: usize = 0;

  for (; ; token += 4) {
    at = load<usize>(token);
    let byte: i32 = load<u8>(at);

    if (expect === EXPECT_SEPARATOR) {
      if (byte === kind) {
        frame = close(frame, at + 1);
        kind = load<i32>(frame, KIND);
        continue;
      }
      if (kind === STREAM) {
        if (at === NO_TOKEN) break;
        if (isStrict) {
          fault = FAULT_SECOND_VALUE;
          break;
        }
        countSeparator(frame, at);
        expect = EXPECT_VALUE;
      } else {
        if (byte !== COMMA) break;
        countSeparator(frame, at + 1);
        expect = kind === OBJECT ? EXPECT_KEY : EXPECT_VALUE;
        token += 4;
        at = load<usize>(token);
        byte = load<u8>(at);
      }
    } else if (byte === kind && (expect === EXPECT_FIRST_KEY || expect === EXPECT_FIRST_VALUE)) {
      // A container has one child more than it has separators, so an empty one has minus one.
      store<i32>(frame, -1, SEPARATORS);
      expect = EXPECT_SEPARATOR;
      token -= 4;
      continue;
    }

    if (expect <= EXPECT_COLON) {
      if (expect !== EXPECT_COLON) {
        if (byte !== QUOTE) break;
        token += 4;
        at = load<usize>(token);
        byte = load<u8>(at);
      }
      expect = EXPECT_COLON;
      if (byte !== COLON) break;
      expect = EXPECT_VALUE;
      token += 4;
      at = load<usize>(token);
      byte = load<u8>(at);
    }

    if (byte === QUOTE) {
      expect = EXPECT_SEPARATOR;
    } else if ((byte | CASE_BIT) === OPEN_BRACE) {
      frame += FRAME_BYTES;
      // In ASCII each closing bracket stands two after its opening one.
      kind = byte + 2;
      expect = kind === OBJECT ? EXPECT_FIRST_KEY : EXPECT_FIRST_VALUE;
      if (!open(frame, kind, at)) {
        fault = FAULT_TOO_DEEP;
        break;
      }
    } else if (isAtom(at, byte) || acceptNonFinite(at)) {
      expect = EXPECT_SEPARATOR;
    } else {
      fault = FAULT_ATOM;
      break;
    }
  }

  topFrame = frame;
  expected = expect;
  grammarFaultAt = at;
  return at === NO_TOKEN ? FAULT_NONE : fault;
}
