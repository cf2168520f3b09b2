// The statistics of one field at a time, made from its tallies or joined from those that other tasks made.
import { GREATER, KIND_ARRAY, KIND_NUMBER, KIND_STRING, LESS } from '../query/codes';
import { compare } from '../query/compare';
import { doubleOf, isDigitAt, LETTER_E, readExponent } from '../query/number';
import { compareBytes } from '../query/text';
import { EMPTY, endOf, sizeOf, span, startOf, Value } from '../query/value';
import { CASE_BIT, DOT, ZERO } from '../scan/bytes';
import { REGISTER_BITS, TEXT_BYTES } from './codes';
import { arrayLengths, numbers, stringLengths } from './distribution';
import { Tally } from './fields';
import { addRank, readRanks, resetRanks, writeRanks } from './ranks';
import { read, readText, write, writeHead, writeText } from './wire';

const REGISTER_COUNT = 1 << REGISTER_BITS;
const REGISTERS = memory.data(REGISTER_COUNT, 16);
/** The estimate of a number that is spelled no longer than this is its very double. */
const EXACT_BYTES: usize = 15;

/** The most by which a value's count is short, as rare values were dropped. While it is 0, there is no sketch. */
export let undercount: f64 = 0;
let integerCount: f64 = 0;
let leastNumber = EMPTY;
let greatestNumber = EMPTY;
let leastString = EMPTY;
let greatestString = EMPTY;

export function resetStatistics(): void {
  if (undercount > 0) memory.fill(REGISTERS, 0, REGISTER_COUNT);
  undercount = integerCount = 0;
  leastNumber = greatestNumber = leastString = greatestString = EMPTY;
  numbers.reset();
  stringLengths.reset();
  arrayLengths.reset();
  resetRanks();
}

function includeNumber(text: Value): void {
  if (!text) return;
  if (!leastNumber || compare(text, leastNumber) === LESS) leastNumber = text;
  if (!greatestNumber || compare(text, greatestNumber) === GREATER) greatestNumber = text;
}

function includeString(text: Value): void {
  if (!text) return;
  if (!leastString || compareBytes(text, leastString) < 0) leastString = text;
  if (!greatestString || compareBytes(text, greatestString) > 0) greatestString = text;
}

/** A double may be whole where the number is not quite, so its digits decide. */
function isInteger(tally: Tally): bool {
  if (floor(tally.measure) !== tally.measure) return false;
  const end = endOf(tally.text);
  let at = startOf(tally.text);
  let decimals = 0;
  let lastZeros = 0;
  let isZero = true;
  for (let isFraction = false; at < end && (load<u8>(at) | CASE_BIT) !== LETTER_E; at++) {
    if (load<u8>(at) === DOT) isFraction = true;
    if (!isDigitAt(at)) continue;
    decimals += i32(isFraction);
    lastZeros = load<u8>(at) === ZERO ? lastZeros + 1 : 0;
    isZero = isZero && lastZeros > 0;
  }
  return isZero || (at < end ? readExponent(at + 1, end) : 0) + lastZeros >= decimals;
}

export function addTally(tally: Tally): void {
  const measure = tally.measure;
  if (tally.kind === KIND_STRING) {
    includeString(tally.text);
    stringLengths.add(measure, tally.count);
  } else if (tally.kind === KIND_ARRAY) {
    arrayLengths.add(measure, tally.count);
  } else if (tally.kind === KIND_NUMBER && isFinite(measure)) {
    if (measure <= numbers.min || measure >= numbers.max) includeNumber(tally.text);
    if (isInteger(tally)) integerCount += tally.count;
    numbers.add(measure, tally.count);
    addRank(measure, tally.count, sizeOf(tally.text) > EXACT_BYTES);
  }
}

/** Puts the numbers themselves in place of their bins, given tallies of all. False if one is too long to have been kept. */
export function rankExactly(first: Tally): bool {
  for (let tally = first; tally; tally = tally.next) {
    if (tally.kind === KIND_NUMBER && sizeOf(tally.text) > usize(TEXT_BYTES)) return false;
  }
  resetRanks();
  for (let tally = first; tally; tally = tally.next) {
    if (tally.kind !== KIND_NUMBER) continue;
    const number = doubleOf(tally.text);
    if (isFinite(number)) addRank(number, tally.count, false);
  }
  return true;
}

export function addUndercount(count: f64): void {
  undercount += count;
}

/** HyperLogLog: a hash's first bits pick a register, which keeps the longest run of zeros seen after them. */
// @inline
export function addToSketch(hash: u64): void {
  const register = REGISTERS + usize(hash >> (64 - REGISTER_BITS));
  const rank = u32(clz((hash << REGISTER_BITS) | (1 << (REGISTER_BITS - 1)))) + 1;
  store<u8>(register, max<u32>(load<u8>(register), rank));
}

export function writeStatistics(mostBins: u32): void {
  write(integerCount);
  writeText(leastNumber);
  writeText(greatestNumber);
  writeHead(leastString);
  writeHead(greatestString);
  numbers.write();
  stringLengths.write();
  arrayLengths.write();
  writeRanks(mostBins);
  write(undercount);
  writeText(undercount > 0 ? span(REGISTERS, REGISTERS + REGISTER_COUNT) : EMPTY);
}

/** Adds what `writeStatistics` wrote. */
export function readStatistics(): void {
  integerCount += read<f64>();
  includeNumber(readText());
  includeNumber(readText());
  includeString(readText());
  includeString(readText());
  numbers.read();
  stringLengths.read();
  arrayLengths.read();
  readRanks();
  undercount += read<f64>();
  const registers = startOf(readText());
  for (let at: usize = 0; registers && at < usize(REGISTER_COUNT); at += 16) {
    v128.store(REGISTERS + at, i8x16.max_u(v128.load(REGISTERS + at), v128.load(registers + at)));
  }
}
