import type { Change } from '../shared/protocol.ts';

/** `sequence` counts the writes so far. `version` is that of the rules that wrote last. */
export interface Head {
  sequence: number;
  version: number;
}

export interface StoredRow {
  table: string;
  key: string;
  value: unknown;
  /** The write that last set it. */
  sequence: number;
}

/** Where a hub keeps its rows. Either method rejects with a `VersionError` when the layout is a later release's. */
export interface Storage {
  read(): Promise<{ head: Head | undefined; rows: StoredRow[] }>;
  /** Writes everything, provided that the stored head is the one just before `head`. Else writes nothing. */
  write(head: Head, changes: Change[], durability: 'strict' | 'relaxed'): Promise<'written' | 'conflict'>;
}
