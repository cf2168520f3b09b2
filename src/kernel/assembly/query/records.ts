// Runs a program on each record of a batch. If some prove hard, the host asks real jq about those and has the batch
// replayed: the others run as before, and each hard one gives way to jq's answer, so that the order is kept.
// An answer is any number of lines with an array for the effects, then perhaps an object for an error, then 0.
import { OPEN_BRACE, OPEN_BRACKET } from '../scan/bytes';
import { arena, hardPositions, stack } from './buffers';
import { VIEW_KEY, VIEW_TEXT, VIEW_VALUE } from './codes';
import { clearKey } from './entries';
import { hasHandedOff, noteHardRecord } from './hard-records';
import { computed } from './number';
import { pick } from './pick';
import { current, moveTo, position, setFirstPosition } from './position';
import { run } from './run';
import { skipColon, skipComma, skipSpace, skipString, skipValue } from './skip';
import { span, startOf, Value } from './value';
import { arrayOfPushed } from './write-json';

let batch: usize = 0;
let hasKeys = false;
let view = VIEW_VALUE;
let fromRecord: u32 = 0;
let toRecord: u32 = 0;

let answer: usize = 0;
let answerStep: usize = 0;

export let failureCount = 0;
export let firstFailure: usize = 0;
export let firstFailurePosition: f64 = 0;

/** Only the records from `from` up to `to` count, numbered within the batch. */
export function setBatch(start: usize, keyed: bool, viewIn: i32, first: f64, from: u32, to: u32): void {
  batch = start;
  hasKeys = keyed;
  view = viewIn;
  setFirstPosition(first);
  fromRecord = from;
  toRecord = to;
  failureCount = 0;
}

function memberAsArray(key: Value, value: Value): Value {
  stack.push<Value>(key);
  stack.push<Value>(computed(position()));
  stack.push<Value>(value);
  const member = arrayOfPushed(0, stack.length);
  stack.clear();
  return member;
}

/** False if the answer holds an error. */
function runAnswer(): bool {
  for (; load<u8>(answer) === OPEN_BRACKET; answer = skipSpace(answer)) {
    const start = answer;
    answer = skipValue(start);
    arena.clear();
    if (!run(answerStep, span(start, answer))) unreachable();
  }
  const failed = load<u8>(answer) === OPEN_BRACE;
  if (failed) {
    if (failureCount++ === 0) {
      firstFailure = answer;
      firstFailurePosition = position();
    }
    answer = skipSpace(skipValue(answer));
  }
  answer = skipSpace(answer + 1);
  return !failed;
}

/** Takes the record that starts at `at`, runs the program on it unless `step` is 0, and returns its end. */
function runRecord(at: usize, fields: usize, step: usize): usize {
  const keyEnd = hasKeys ? skipString(at + 1) : at;
  const start = hasKeys ? skipColon(keyEnd) : at;
  arena.clear();
  const end = pick(fields, start);
  if (!step) return end;
  let record = span(view === VIEW_TEXT ? at : start, end);
  if (view !== VIEW_VALUE && view !== VIEW_TEXT) {
    record = view === VIEW_KEY ? span(at, keyEnd) : memberAsArray(span(at, keyEnd), record);
    pick(fields, startOf(record));
  }
  const ok = run(step, record);
  if (!ok) clearKey();
  if (!ok || hasHandedOff()) noteHardRecord(current, record, !ok);
  return end;
}

export function runBatch(fields: usize, step: usize): void {
  let at = batch;
  for (moveTo(0); current < toRecord; moveTo(current + 1)) {
    at = runRecord(skipComma(at), fields, current < fromRecord ? 0 : step);
  }
}

/** Pass 0 for `step` if only the hard records can have effects. */
export function replayBatch(fields: usize, step: usize, answers: usize, stepForAnswers: usize, goesOn: bool): void {
  answer = answers;
  answerStep = stepForAnswers;
  let nextHard = hardPositions.start;
  let at = batch;
  for (moveTo(0); current < toRecord; moveTo(current + 1)) {
    const isHard = nextHard < hardPositions.end && load<u32>(nextHard) === current;
    at = runRecord(skipComma(at), fields, isHard || current < fromRecord ? 0 : step);
    if (!isHard) continue;
    nextHard += 4;
    if (!runAnswer() && !goesOn) return;
  }
}
