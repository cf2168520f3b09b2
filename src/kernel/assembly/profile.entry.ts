// Profiles batches of valid JSON field by field, and joins their summaries.
import { childOf, fieldAt } from './profile/fields';
import { forgetRanks } from './profile/ranks';
import { freeAll } from './query/buffer';
import { forgetBuffers, output } from './query/buffers';
import { span } from './query/value';

export { countNumberFields, fieldCount, resetFields } from './profile/fields';
export { readSummary, writeSummary } from './profile/summary';
export { countLarge, walkBatch } from './profile/walk';
export { allocate } from './query/buffer';
export { beginMaps, markMap, stepToItem, stepToKey } from './query/maps';

/** The address of the summary's start and end. */
export const SUMMARY = changetype<usize>(output);

/** Takes back all memory. Mark the maps next, and then reset the fields. */
export function beginTask(): void {
  freeAll();
  forgetBuffers();
  forgetRanks();
}

/** The number of the field under a decoded key, or with no key that of the items. -1 if there is no room for it. */
export function fieldUnder(parent: i32, keyStart: usize, keyEnd: usize): i32 {
  const field = childOf(fieldAt(parent), span(keyStart, keyEnd));
  return field ? field.number : -1;
}
