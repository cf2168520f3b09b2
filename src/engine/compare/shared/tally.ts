import { LIMITS } from '../../document/limits.ts';
import type { Path } from '../../document/node.ts';
import { formatPattern } from './rules.ts';

/** What some part of a comparison has found. */
export interface Tally {
  added: number;
  removed: number;
  changed: number;
  changeCount: number;
  changesOutsideRecords: number;
  /** In how many records each field changed. */
  readonly fields: Map<string, number>;
}

export const emptyTally = (): Tally => ({
  added: 0,
  removed: 0,
  changed: 0,
  changeCount: 0,
  changesOutsideRecords: 0,
  fields: new Map(),
});

/** A path within a record, with `[]` for any item. The items of a record that is an array are its fields. */
export const fieldName = (path: Path, recordDepth: number) =>
  formatPattern(path.slice(recordDepth).map((step, depth) => (typeof step === 'number' && depth > 0 ? null : step)));

/** Once there are too many fields, as when keys are data, the rarer half make room. */
export function countField({ fields }: Tally, field: string, count = 1): void {
  fields.set(field, (fields.get(field) ?? 0) + count);
  if (fields.size <= 2 * LIMITS.columns) return;
  for (const [rare] of [...fields].sort((a, b) => b[1] - a[1]).slice(LIMITS.columns)) fields.delete(rare);
}

/** If `more` is of one record, `counted` has the fields that were counted for that before. */
export function addTally(total: Tally, more: Tally, counted?: Set<string>): void {
  total.added += more.added;
  total.removed += more.removed;
  total.changed += more.changed;
  total.changeCount += more.changeCount;
  total.changesOutsideRecords += more.changesOutsideRecords;
  for (const [field, count] of more.fields) {
    if (!counted?.has(field)) countField(total, field, counted ? 1 : count);
    if (counted && counted.size < LIMITS.columns) counted.add(field);
  }
}
