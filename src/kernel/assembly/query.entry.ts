// Runs compiled jq programs on batches of records: picks fields, filters, builds values, groups and sorts.
import { freeAll } from './query/buffer';
import { buffer, entries, forgetBuffers, groupBytes, groups, key, output, termCells, terms } from './query/buffers';
import { clearKey } from './query/entries';
import { resetGroups } from './query/groups';
import { startSerials } from './query/order-key';
import { sortEntries } from './query/sort';
import { resetCodes } from './query/value-codes';
import { writeIntermediate } from './query/write-json';

export { gatherCells, kindsInColumn, setItemFields, writeColumn } from './export/cells';
export { writeDelimited } from './export/delimited';
export { depthReached, layOut, setLayout } from './export/lay-out';
export { allocate } from './query/buffer';
export { unsummedKinds } from './query/groups';
export { joinObjects } from './query/join-objects';
export { beginMaps, markMap, stepToItem, stepToKey } from './query/maps';
export { replayBatch, runBatch, sampleBatch, setBatch, tryBatch } from './query/records';
export { firstEntry, lastEntry, sortEntries, writeSorted } from './query/sort';
export { surveyPartOfRecord, surveyRecords } from './query/survey';

/** Takes back all memory. */
export function beginTask(): void {
  freeAll();
  forgetBuffers();
}

/** Drops the effects of the pass before. */
export function beginPass(task: u32, cellCount: i32, isIntermediate: bool): void {
  output.clear();
  entries.clear();
  groups.clear();
  groupBytes.clear();
  terms.clear();
  termCells.clear();
  key.reserve(1);
  clearKey();
  resetGroups(cellCount);
  resetCodes();
  startSerials(task);
  writeIntermediate(isIntermediate);
}

/** Sorts the entries that the pass made. */
export function sortOwnEntries(): void {
  sortEntries(entries.start, entries.end, 0, 0, 0);
}

export function bufferStart(number: i32): usize {
  return buffer(number).start;
}

export function bufferEnd(number: i32): usize {
  return buffer(number).end;
}
