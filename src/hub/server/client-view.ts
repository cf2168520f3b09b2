import type { Change } from '../shared/protocol.ts';
import type { Row, Rules } from '../shared/rules.ts';
import { TableSet } from '../shared/tables.ts';

/** What one client gets to see. Of a hidden row it learns nothing, not even the key. */
export class View<Tables> {
  readonly #rules: Rules<Tables, unknown>;
  readonly #viewer: string;
  readonly #shown = new TableSet<true>();

  constructor(rules: Rules<Tables, unknown>, viewer: string) {
    this.#rules = rules;
    this.#viewer = viewer;
  }

  of(changes: Change[]): Change[] {
    return changes.flatMap(([table, key, value]): Change[] => {
      if (table === '$receipts') return [];
      if (!this.#rules.view || table.startsWith('$')) return [[table, key, value]];

      const seen = value === undefined ? value : this.#rules.view({ table, key, value } as Row<Tables>, this.#viewer);
      if (seen === undefined) return this.#shown.table(table).delete(key) ? [[table, key, undefined]] : [];
      this.#shown.table(table).set(key, true);
      return [[table, key, seen]];
    });
  }
}
