// `_instant`: the time that a number or a text tells, in milliseconds since 1970. It must agree with `readInstant` in
// the engine, whose pattern says what is read here.
import {
  CASE_BIT,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DOT,
  MINUS,
  OPEN_BRACKET,
  PLUS,
  SLASH,
  SPACE,
  ZERO,
} from '../scan/bytes';
import { KIND_NUMBER, KIND_STRING } from './codes';
import { computed, estimate } from './number';
import { textOf } from './text';
import { endOf, kindOf, NULL, span, startOf, Value } from './value';

const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';
/** The American zones of RFC 2822, from four hours behind UTC in summer. */
const ZONES = 'ECMP';
const NONE = -1;

let at: usize = 0;
let end: usize = 0;
let year = 0;
let month = 0;
let day = 0;

/** Zero past the end. */
// @inline
function peek(ahead: usize): i32 {
  return at + ahead < end ? load<u8>(at + ahead) : 0;
}

// @inline
function isDigit(byte: i32): bool {
  return u32(byte - ZERO) < 10;
}

// @inline
function isLetter(byte: i32, letter: string): bool {
  return byte === letter.charCodeAt(0);
}

/** The number that two digits make, or `NONE`. */
// @inline
function pair(ahead: usize): i32 {
  const tens = u32(load<u8>(at + ahead)) - ZERO;
  const ones = u32(load<u8>(at + ahead, 1)) - ZERO;
  return at + ahead + 1 < end && tens < 10 && ones < 10 ? i32(10 * tens + ones) : NONE;
}

// @inline
function yearAt(ahead: usize): i32 {
  const century = pair(ahead);
  const rest = pair(ahead + 2);
  return (century | rest) < 0 ? NONE : 100 * century + rest;
}

function fromUnix(number: f64): Value {
  const size = abs(number);
  if (!(size < 1e20)) return NULL;
  if (size < 1e11) return computed(floor(number * 1e6 + 0.5) / 1e3);
  return computed(size < 1e14 ? number : number / (size < 1e17 ? 1e3 : 1e6));
}

/** `1714557600.5`, alone or at the start of a line's prefix. */
function leadingUnixTime(): Value {
  at += usize(peek(0) === OPEN_BRACKET);
  const start = at;
  while (isDigit(peek(0))) at++;
  if (at - start < 9 || at - start > 19) return NULL;
  if (peek(0) === DOT && isDigit(peek(1))) for (at++; isDigit(peek(0)); ) at++;
  return at === end || peek(0) === SPACE || peek(0) === CLOSE_BRACKET ? fromUnix(estimate(span(start, at))) : NULL;
}

/** `2024-05-01`, or `20240501` before a time. */
function takeIsoDate(): bool {
  year = yearAt(0);
  if (year < 0) return false;
  const gap = usize(peek(4) === MINUS || peek(4) === SLASH);
  month = pair(4 + gap);
  day = pair(6 + 2 * gap);
  const fits = gap ? peek(7) === MINUS || peek(7) === SLASH : isLetter(peek(8), 'T') && yearAt(9) >= 0;
  if (!fits || (month | day) < 0) return false;
  at += 8 + 2 * gap;
  return true;
}

// @inline
function partsDate(byte: i32): bool {
  return byte === SPACE || byte === SLASH || byte === MINUS;
}

/** `1 May 2024` */
function takeNamedDate(): bool {
  const width: usize = pair(0) < 0 ? 1 : 2;
  day = width === 1 ? peek(0) - ZERO : pair(0);
  year = yearAt(width + 5);
  if (year < 0 || !partsDate(peek(width)) || !partsDate(peek(width + 4))) return false;
  for (month = 1; month <= 12; month++) {
    let same = 0;
    while (same < 3 && (peek(width + 1 + same) | CASE_BIT) === MONTHS.charCodeAt(3 * month - 3 + same)) same++;
    if (same < 3) continue;
    at += width + 9;
    return true;
  }
  return false;
}

/** Two digits, with or without a colon before them. */
function takeField(): i32 {
  const gap = usize(peek(0) === COLON);
  const value = pair(gap);
  if (value >= 0) at += gap + 2;
  return value;
}

function takeMicroseconds(): i32 {
  if ((peek(0) !== DOT && peek(0) !== COMMA) || !isDigit(peek(1))) return 0;
  let microseconds = 0;
  let worth = 100_000;
  for (at++; isDigit(peek(0)); at++, worth /= 10) microseconds += worth * (peek(0) - ZERO);
  return microseconds;
}

function takeWord(word: string): bool {
  for (let letter = 0; letter < word.length; letter++) if (peek(letter) !== word.charCodeAt(letter)) return false;
  at += word.length;
  return true;
}

function minutesAheadOfUtc(): i32 {
  if (isLetter(peek(0), 'Z')) return 0;
  at += usize(peek(0) === SPACE);
  if (!takeWord('GMT')) takeWord('UTC');
  const sign = peek(0);
  const hours = pair(1);
  if ((sign === PLUS || sign === MINUS) && hours >= 0) {
    at += 3;
    const minutes = 60 * hours + max(0, takeField());
    return sign === MINUS ? -minutes : minutes;
  }
  const isSummer = isLetter(peek(1), 'D');
  const goesOn = u32((peek(3) | CASE_BIT) - 0x61) < 26;
  if (!(isSummer || isLetter(peek(1), 'S')) || !isLetter(peek(2), 'T') || goesOn) return 0;
  for (let zone = 0; zone < ZONES.length; zone++) {
    if (sign === ZONES.charCodeAt(zone)) return -60 * (5 + zone - i32(isSummer));
  }
  return 0;
}

/** The year is counted from March, so that a leap day is its last, and from 400 BC, so that it is never negative. */
function daysSince1970(): i32 {
  const years = year + 400 - i32(month < 3);
  const dayOfYear = (153 * (month < 3 ? month + 9 : month - 3) + 2) / 5 + day - 1;
  return 365 * years + years / 4 - years / 100 + years / 400 + dayOfYear - 865_565;
}

/** The instant, once its date has been taken. */
function withTimeOfDay(): Value {
  if (u32(month - 1) >= 12 || u32(day - 1) >= 31) return NULL;
  const midnight = 86_400_000 * f64(daysSince1970());
  const mark = peek(0);
  const isMarked = isLetter(mark | CASE_BIT, 't') || ((mark === SPACE || mark === COLON) && peek(3) === COLON);
  const hour = pair(1);
  if (!isMarked || hour < 0) return computed(midnight);
  at += 3;
  const minute = takeField();
  if (minute < 0) return computed(midnight);
  const second = takeField();
  if (hour > 24 || minute > 59 || second > 60) return NULL;
  const microseconds = second < 0 ? 0 : takeMicroseconds();
  const seconds = 60 * (60 * hour + minute - minutesAheadOfUtc()) + max(0, second);
  return computed(midnight + 1000 * f64(seconds) + f64(microseconds) / 1000);
}

export function instantOf(value: Value): Value {
  if (kindOf(value) === KIND_NUMBER) return fromUnix(estimate(value));
  if (kindOf(value) !== KIND_STRING) return NULL;
  const text = textOf(value);
  at = startOf(text);
  end = endOf(text);
  const unixTime = leadingUnixTime();
  if (unixTime !== NULL) return unixTime;
  for (at = startOf(text); at < end; at++) {
    if (!isDigit(peek(0))) continue;
    if (takeIsoDate() || takeNamedDate()) return withTimeOfDay();
    while (isDigit(peek(0))) at++;
  }
  return NULL;
}
