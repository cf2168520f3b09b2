// Turns log lines such as `web | {"a":1}` into `{"@prefix":"web |","a":1}`. Lines of plain text are emptied and listed.

import { ANCHOR_BYTES, LONGEST_PREFIX, MOST_ANCHORS, MOST_ESCAPE_BYTES, PLAIN_LINE_INTS } from './prefix/codes';
import { findRecord, isBareRecord } from './prefix/find-record';
import { findEither, lineEndAt, trimEnd, trimStart } from './prefix/search';
import { isPartial, sameStream, textStart } from './prefix/split-lines';
import { BACKSLASH, CLOSE_BRACE, COMMA, LINE_FEED, QUOTE, SPACE, ZERO } from './scan/bytes';

/** Pairs of an offset in the output and the one in the input that it stands for. */
export const ANCHORS = memory.data(MOST_ANCHORS * ANCHOR_BYTES, 8);
/** For each: where its text starts in the input, how many line feeds come before, and where it was in the output. */
export const PLAIN_LINES = memory.data(MOST_ANCHORS * PLAIN_LINE_INTS * 4, 4);
export const FREE_MEMORY = __heap_base;
export let anchorCount = 0;
export let plainLineCount = 0;
export let lineFeeds = 0;
export let outputEnd: usize = 0;

/** `{"@prefix":"` */
const OPENING = memory.data<u8>([0x7b, 0x22, 0x40, 0x70, 0x72, 0x65, 0x66, 0x69, 0x78, 0x22, 0x3a, 0x22]);
const OPENING_BYTES = 12;
/** `\u00` */
const ESCAPE_START = 0x3030755c;

let input: usize = 0;
let output: usize = 0;

function anchor(at: usize): void {
  const entry = ANCHORS + anchorCount++ * ANCHOR_BYTES;
  store<u32>(entry, outputEnd - output);
  store<u32>(entry, at - input, 4);
}

function put(byte: i32): void {
  store<u8>(outputEnd++, byte);
}

function copy(from: usize, to: usize): void {
  // For short runs, this is quicker than `memory.copy`. What it writes past the end is written over.
  for (let at: usize = 0; at < to - from; at += 16) v128.store(outputEnd + at, v128.load(from + at));
  outputEnd += to - from;
}

function putEscaped(from: usize, to: usize): void {
  for (let at = from; at < to; at++) {
    const byte = i32(load<u8>(at));
    if (byte >= SPACE) {
      if (byte === QUOTE || byte === BACKSLASH) put(BACKSLASH);
      put(byte);
    } else if (byte === 0x09) {
      put(BACKSLASH);
      put(0x74);
    } else {
      store<u32>(outputEnd, ESCAPE_START);
      outputEnd += 4;
      put(ZERO + (byte >> 4));
      put((byte & 15) + ((byte & 15) < 10 ? ZERO : 0x57));
    }
  }
}

function listPlainLine(at: usize): void {
  const entry = PLAIN_LINES + plainLineCount++ * PLAIN_LINE_INTS * 4;
  store<u32>(entry, at - input);
  store<u32>(entry, lineFeeds, 4);
  store<u32>(entry, outputEnd - output, 8);
}

/** Returns where the part that is still to be copied starts. `written` is where the line starts in the input. */
function rewriteLine(start: usize, end: usize, written: usize): usize {
  const prefix = trimStart(start, end);
  const record = findRecord(prefix, trimEnd(prefix, end));
  if (record === 0 || record - prefix > usize(LONGEST_PREFIX)) {
    if (prefix === end || isBareRecord(prefix, end)) return start;
    listPlainLine(written + prefix - start);
    return end;
  }
  copy(OPENING, OPENING + OPENING_BYTES);
  putEscaped(prefix, trimEnd(prefix, record));
  put(QUOTE);
  if (load<u8>(trimStart(record + 1, end)) !== CLOSE_BRACE) put(COMMA);
  return record + 1;
}

let joinedEnd: usize = 0;

/** Joins the parts of a line that a container runtime has split. Returns the end of the last, or 0 if it is to come. */
function joinParts(start: usize, end: usize, isLast: bool, scratch: usize): usize {
  joinedEnd = scratch;
  let lineEnd = lineEndAt(start, end);
  for (let line = start, from = start; ; from = textStart(line, end)) {
    memory.copy(joinedEnd, from, lineEnd - from);
    joinedEnd += lineEnd - from;
    if (lineEnd === end) return isLast ? end : 0;
    if (!isPartial(line, lineEnd)) break;
    line = lineEnd + 1;
    const nextEnd = lineEndAt(line, end);
    if (nextEnd === end && !isLast) return 0;
    if (!sameStream(start, line, nextEnd)) break;
    lineEnd = nextEnd;
  }
  return lineEnd;
}

/** Rewrites whole lines while there is room, and returns where it stopped. `scratch` must hold as much as the input. */
export function rewrite(start: usize, end: usize, isLast: bool, scratch: usize, to: usize, room: usize): usize {
  input = start;
  output = outputEnd = to;
  anchorCount = plainLineCount = lineFeeds = 0;
  let line = start;
  while (line < end && anchorCount < MOST_ANCHORS - 2) {
    // One zero stands for a run of them, which is told as damage later, and is no part of the next line's prefix.
    if (load<u8>(line) === 0) {
      while (line < end && load<u8>(line) === 0) line++;
      put(0);
      anchor(line);
      continue;
    }
    let lineEnd = findEither(line, end, LINE_FEED, 0);
    if (lineEnd === end && !isLast) break;
    const isSplit = lineEnd < end && load<u8>(lineEnd) === LINE_FEED && isPartial(line, lineEnd);
    if (isSplit) lineEnd = joinParts(line, end, isLast, scratch);
    if (lineEnd === 0 || outputEnd + (lineEnd - line) + MOST_ESCAPE_BYTES > to + room) break;

    if (isSplit) {
      copy(rewriteLine(scratch, joinedEnd, line), joinedEnd);
      for (let at = lineEndAt(line, lineEnd); at < lineEnd; at = lineEndAt(at + 1, lineEnd)) lineFeeds++;
      anchor(lineEnd);
    } else {
      const rest = rewriteLine(line, lineEnd, line);
      anchor(rest);
      copy(rest, lineEnd);
    }
    line = lineEnd;
    if (line === end || load<u8>(line) !== LINE_FEED) continue;
    put(load<u8>(line++));
    lineFeeds++;
  }
  return line;
}
