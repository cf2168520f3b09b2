import type { Head, Storage, StoredRow } from '../server/storage.ts';
import { TableSet } from '../shared/tables.ts';

/** What IndexedDB is to the hubs. `turn` lets a test decide when an operation happens, and when it is answered. */
export class MemoryDisk {
  head: Head | undefined;
  readonly rows = new TableSet<StoredRow>();
  failure: Error | undefined;

  valuesOf(table: string): Map<string, unknown> {
    return new Map([...this.rows.table(table)].map(([key, { value }]) => [key, value]));
  }

  open(turn: () => Promise<void>): Storage {
    const inTurn = async <Result>(operation: () => Result) => {
      await turn();
      if (this.failure) throw this.failure;
      const result = operation();
      await turn();
      return result;
    };
    return {
      read: () => inTurn(() => ({ head: this.head, rows: this.rows.rows().map(([, , row]) => row as StoredRow) })),
      write: (head, changes) =>
        inTurn(() => {
          if ((this.head?.sequence ?? 0) !== head.sequence - 1) return 'conflict';
          this.head = head;
          const { sequence } = head;
          this.rows.apply(
            changes.map(([table, key, value]) => [
              table,
              key,
              value === undefined ? value : { table, key, value, sequence },
            ]),
          );
          return 'written';
        }),
    };
  }
}
