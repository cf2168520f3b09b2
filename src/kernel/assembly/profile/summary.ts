// Writes all that is known of the fields as one run of bytes, and joins such runs. The caller reads them too.
import { entries, output } from '../query/buffers';
import { KIND_ARRAY } from '../query/codes';
import { startOf } from '../query/value';
import { KIND_COUNT } from './codes';
import { childOf, Field, fieldAt, fieldCount, Part, tallyOf } from './fields';
import {
  addTally,
  addToSketch,
  addUndercount,
  rankExactly,
  readStatistics,
  resetStatistics,
  undercount,
  writeStatistics,
} from './statistics';
import { take } from './table';
import { read, readFrom, readText, write, writeAt, writeHead, writeLater, writeText } from './wire';

function countsAbove(threshold: f64): i32 {
  let found = 0;
  for (let at = entries.start; at < entries.end; at += 8) found += i32(load<f64>(at) > threshold);
  return found;
}

/** The least count such that at most `most` of the field's scalars are more common. */
function thresholdOf(field: Field, most: i32): f64 {
  entries.clear();
  for (let tally = field.tallies; tally; tally = tally.next) {
    if (tally.kind !== KIND_ARRAY) entries.push<f64>(tally.count);
  }
  let tooLow: f64 = -1;
  let enough: f64 = 0;
  for (; countsAbove(enough) > most; enough = 2 * enough + 1) tooLow = enough;
  while (enough - tooLow > 1) {
    const middle = floor((tooLow + enough) / 2);
    if (countsAbove(middle) > most) tooLow = middle;
    else enough = middle;
  }
  return enough;
}

function gatherStatistics(field: Field): void {
  resetStatistics();
  for (let part = field.parts; part; part = part.next) {
    readFrom(part.start);
    readStatistics();
  }
  // Tallies that came with parts are in those already.
  if (!field.parts) for (let tally = field.tallies; tally; tally = tally.next) addTally(tally);
}

function writeTallies(field: Field, most: i32): void {
  const threshold = thresholdOf(field, most);
  addUndercount(threshold);
  const countPlace = writeLater();
  let count = 0;
  for (let tally = field.tallies; tally; tally = tally.next) {
    if (tally.kind === KIND_ARRAY) continue;
    const hash = tally.hash ^ field.salt;
    if (undercount > 0) addToSketch(hash);
    if (tally.count <= threshold) continue;
    output.push<u64>(hash);
    write(tally.count);
    write(tally.kind);
    writeHead(tally.text);
    count++;
  }
  writeAt(countPlace, count);
}

/** Writes a summary to `output`, with at most `mostValues` scalars a field, the most common, and `mostBins` bins. */
export function writeSummary(mostValues: i32, mostBins: i32): void {
  write(fieldCount);
  for (let number = 0; number < fieldCount; number++) {
    const field = fieldAt(number);
    write(field.parent);
    writeText(field.key);
    write(f64(field.isMap));
    write(field.filled);
    write(field.present);
    write(field.bytes);
    write(field.omittedBytes);
    for (let kind = 0; kind < KIND_COUNT; kind++) write(field.countOf(kind));
    gatherStatistics(field);
    writeTallies(field, mostValues);
    const lengthPlace = writeLater();
    const isExact = changetype<usize>(field.parts) !== 0 && undercount === 0 && rankExactly(field.tallies);
    writeStatistics(isExact ? mostValues : mostBins);
    writeAt(lengthPlace, output.length - lengthPlace - 8);
  }
}

function readField(field: Field): void {
  // Whether it is a map, which this task has been told too.
  read<f64>();
  field.filled += read<f64>();
  field.present += read<f64>();
  field.bytes += read<f64>();
  field.omittedBytes += read<f64>();
  for (let kind = 0; kind < KIND_COUNT; kind++) field.count(kind, read<f64>());
  for (let left = read<f64>(); left > 0; left--) {
    const tally = tallyOf(field, read<u64>());
    const isNew = tally.count === 0;
    tally.count += read<f64>();
    tally.kind = i32(read<f64>());
    const text = readText();
    if (isNew) tally.text = text;
  }
  const part = changetype<Part>(take(offsetof<Part>()));
  part.start = startOf(readText());
  part.next = field.parts;
  field.parts = part;
}

/** Adds a summary, which must stay in memory. It stops at the first field that there is no room for. */
export function readSummary(start: usize): void {
  readFrom(start);
  // Our fields, by the numbers that the summary has for them.
  entries.clear();
  for (let left = read<f64>(); left > 0; left--) {
    const parent = i32(read<f64>());
    const key = readText();
    const field = parent < 0 ? fieldAt(0) : childOf(load<Field>(entries.start + 4 * parent), key);
    if (!field) return;
    entries.push<Field>(field);
    readField(field);
  }
}
