import { signal } from '@preact/signals';
import { allRecords, onRecordsChange } from '../../library/storage/catalog.ts';
import type { LibraryRecord } from '../../library/storage/record.ts';

/** The library's records by document id, as last read. Empty where storage is denied. */
export const records = signal<ReadonlyMap<string, LibraryRecord>>(new Map());

async function readRecords(): Promise<void> {
  const all = await allRecords().catch(() => []);
  records.value = new Map(all.map((record) => [record.id, record]));
}

export function followRecords(): Promise<void> {
  onRecordsChange(readRecords);
  addEventListener('pageshow', ({ persisted }) => persisted && readRecords());
  return readRecords();
}
