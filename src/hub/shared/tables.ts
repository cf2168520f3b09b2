import type { Change } from './protocol.ts';

/** Rows by table and key: the hub's state, and each client's copy of it. */
export class TableSet<Value = unknown> {
  readonly #tables = new Map<string, Map<string, Value>>();

  table(name: string): Map<string, Value> {
    const table = this.#tables.get(name) ?? new Map<string, Value>();
    this.#tables.set(name, table);
    return table;
  }

  apply(changes: Iterable<[table: string, key: string, value: Value | undefined]>): void {
    for (const [table, key, value] of changes) {
      if (value === undefined) this.table(table).delete(key);
      else this.table(table).set(key, value);
    }
  }

  /** Changes that would empty every table. */
  removals(): [table: string, key: string, value: undefined][] {
    return this.rows().map(([table, key]) => [table, key, undefined]);
  }

  rows(): Change[] {
    return [...this.#tables].flatMap(([name, table]) => [...table].map(([key, value]): Change => [name, key, value]));
  }
}
