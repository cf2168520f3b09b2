import type { Change } from '../shared/protocol.ts';
import type { Draft, TableName } from '../shared/rules.ts';
import { TableSet } from '../shared/tables.ts';

/** Collects changes over a state without touching it, so that a refusal or a failed write leaves no trace. */
export class Overlay<Tables> implements Draft<Tables> {
  readonly #base: TableSet;
  #changed = new TableSet();

  constructor(base: TableSet) {
    this.#base = base;
  }

  get<Name extends TableName<Tables>>(table: Name, key: string): Tables[Name] | undefined {
    const source = this.#changed.table(table).has(key) ? this.#changed : this.#base;
    return source.table(table).get(key) as Tables[Name] | undefined;
  }

  entries<Name extends TableName<Tables>>(table: Name): [string, Tables[Name]][] {
    const merged = new Map([...this.#base.table(table), ...this.#changed.table(table)]);
    return [...merged].filter(([, value]) => value !== undefined) as [string, Tables[Name]][];
  }

  set<Name extends TableName<Tables>>(table: Name, key: string, value: Tables[Name]): void {
    this.#changed.table(table).set(key, value);
  }

  delete(table: TableName<Tables>, key: string): void {
    if (this.get(table, key) !== undefined) this.#changed.table(table).set(key, undefined);
  }

  discard(): void {
    this.#changed = new TableSet();
  }

  changes(): Change[] {
    return this.#changed.rows();
  }
}
