// Runs a program on each record of a batch. If some prove hard, the host has the evaluator run those and the batch
// replayed: the others run as before, and each hard one gives way to its answer, so that the order is kept.
// An answer is any number of lines with an array for the effects, then 1 to go on or null to stop.
import { CLOSE_BRACE, LINE_FEED, OPEN_BRACKET } from '../scan/bytes';
import { arena, hardPositions, hardRecords, stack } from './buffers';
import { VIEW_ENTRY, VIEW_KEY, VIEW_TEXT, VIEW_VALUE } from './codes';
import { clearKey } from './entries';
import { computed, isDigitAt, spelled } from './number';
import { pick } from './pick';
import { current, moveTo, position, setFirstPosition } from './position';
import { run } from './run';
import { skipColon, skipComma, skipSpace, skipString, skipValue } from './skip';
import { endOf, span, startOf, Value } from './value';
import { arrayOfPushed, builtFrom, writeAscii, writeCompact } from './write-json';

/** So many records may be hard, and beyond that a third of them. */
const FEW_HARD_RECORDS: u32 = 32;

let batch: usize = 0;
let hasKeys = false;
let view = VIEW_VALUE;
let fromRecord: u32 = 0;
let toRecord: u32 = 0;

let answer: usize = 0;
let answerStep: usize = 0;

/** Only the records from `from` up to `to` count, numbered within the batch. */
export function setBatch(start: usize, keyed: bool, viewIn: i32, first: f64, from: u32, to: u32): void {
  batch = start;
  hasKeys = keyed;
  view = viewIn;
  setFirstPosition(first);
  fromRecord = from;
  toRecord = to;
}

function memberAsArray(key: Value, value: Value): Value {
  stack.push<Value>(key);
  stack.push<Value>(computed(position()));
  stack.push<Value>(value);
  const member = arrayOfPushed(0, stack.length);
  stack.clear();
  return member;
}

function memberAsEntry(key: Value, value: Value): Value {
  const offset = arena.length;
  writeAscii(arena, '{"key":');
  arena.append(startOf(key), endOf(key));
  writeAscii(arena, ',"value":');
  arena.append(startOf(value), endOf(value));
  arena.push<u8>(u8(CLOSE_BRACE));
  return builtFrom(offset);
}

function noteHardRecord(record: Value): void {
  clearKey();
  writeCompact(hardRecords, record);
  hardRecords.push<u8>(u8(LINE_FEED));
  hardPositions.push<u32>(current);
}

function forgetHardRecords(): void {
  hardPositions.clear();
  hardRecords.clear();
}

/** False if the batch ends here. */
function runAnswer(): bool {
  for (; load<u8>(answer) === OPEN_BRACKET; answer = skipSpace(answer)) {
    const start = answer;
    answer = skipValue(start);
    arena.clear();
    if (!run(answerStep, span(start, answer))) unreachable();
  }
  const goesOn = isDigitAt(answer);
  answer = skipSpace(answer + 1);
  return goesOn;
}

/** Takes the record that starts at `at`, runs the program on it unless `step` is 0, and returns its end. */
function runRecord(at: usize, fields: usize, step: usize): usize {
  const keyEnd = hasKeys ? skipString(at + 1) : at;
  const start = hasKeys ? skipColon(keyEnd) : at;
  arena.clear();
  const isAsWritten = view === VIEW_VALUE || view === VIEW_TEXT;
  const end = step && isAsWritten ? pick(fields, start) : skipValue(start);
  if (!step) return end;
  let record = span(view === VIEW_TEXT ? at : start, end);
  if (!isAsWritten) {
    const key = hasKeys ? span(at, keyEnd) : spelled(computed(position()));
    record = view === VIEW_KEY ? key : view === VIEW_ENTRY ? memberAsEntry(key, record) : memberAsArray(key, record);
    pick(fields, startOf(record));
  }
  if (!run(step, record)) noteHardRecord(record);
  return end;
}

export function runBatch(fields: usize, step: usize): void {
  let at = batch;
  for (moveTo(0); current < toRecord; moveTo(current + 1)) {
    at = runRecord(skipComma(at), fields, current < fromRecord ? 0 : step);
  }
}

/** The same, but false as soon as it is clear that the evaluator would be quicker alone. No record is then noted. */
export function tryBatch(fields: usize, step: usize): bool {
  let at = batch;
  for (moveTo(0); current < toRecord; moveTo(current + 1)) {
    at = runRecord(skipComma(at), fields, current < fromRecord ? 0 : step);
    if (hardPositions.length / 4 <= FEW_HARD_RECORDS + (max(current, fromRecord) - fromRecord) / 3) continue;
    forgetHardRecords();
    return false;
  }
  return true;
}

/** Runs only the first few records, and leaves out the hard ones. */
export function sampleBatch(fields: usize, step: usize, count: u32): void {
  const all = toRecord;
  toRecord = min(all, fromRecord + count);
  runBatch(fields, step);
  toRecord = all;
  forgetHardRecords();
}

/** Pass 0 for `step` if only the hard records can have effects. If none has been noted, all are hard. */
export function replayBatch(fields: usize, step: usize, answers: usize, stepForAnswers: usize): void {
  answer = answers;
  answerStep = stepForAnswers;
  let nextHard = hardPositions.start;
  let at = batch;
  for (moveTo(0); current < toRecord; moveTo(current + 1)) {
    const isNoted = nextHard < hardPositions.end && load<u32>(nextHard) === current;
    const isHard = hardPositions.length > 0 ? isNoted : current >= fromRecord;
    if (step) at = runRecord(skipComma(at), fields, isHard || current < fromRecord ? 0 : step);
    if (!isHard) continue;
    nextHard += 4;
    if (!runAnswer()) return;
  }
}
