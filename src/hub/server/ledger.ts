import { HubError, messageOf } from '../errors.ts';
import type { Change, StorageState } from '../protocol.ts';
import type { Draft, Rules } from '../rules.ts';
import { TableSet } from '../tables.ts';
import { Overlay } from './draft.ts';
import type { Storage } from './storage.ts';

export interface LedgerListener {
  changed(changes: Change[]): void;
  wrote(): void;
  storageChanged(state: StorageState): void;
}

/**
 * The state in memory, kept equal to the stored one. Every write names the write before it, so two hubs on one
 * storage cannot overwrite each other: the loser reads the winner's rows and works its change out again.
 * Calls must not overlap.
 */
export class Ledger<Tables> {
  readonly state = new TableSet();
  storageState: StorageState = 'working';
  readonly #rules: Pick<Rules<Tables, unknown>, 'version' | 'migrate' | 'expendable'>;
  readonly #storage: Storage;
  readonly #listener: LedgerListener;
  #sequence = 0;
  #storedVersion: number;
  /** Changes made while storage failed. They go out with the next write. */
  #unstored = new TableSet();

  constructor(rules: Rules<Tables, unknown>, storage: Storage, listener: LedgerListener) {
    this.#rules = rules;
    this.#storage = storage;
    this.#listener = listener;
    this.#storedVersion = rules.version;
  }

  /** Takes in whatever another hub, or an earlier one, has stored. */
  async catchUp(): Promise<void> {
    await this.#read().catch((error) => this.#noteFailure(error));
  }

  /** Runs `change` on the latest state, stores the outcome and only then applies it. `change` may run again. */
  async commit<Own>(change: (draft: Draft<Tables & Own>) => void): Promise<void> {
    for (;;) {
      const draft = new Overlay<Tables & Own>(this.state);
      const migrating = this.#storedVersion < this.#rules.version;
      if (migrating) this.#rules.migrate?.(draft as Draft<Tables>, this.#storedVersion);
      change(draft);
      const changes = draft.changes();
      if (changes.length === 0) return;

      const precious = migrating || changes.some(([table]) => !this.#isExpendable(table));
      try {
        if (!(await this.#write(changes, precious))) continue;
      } catch (error) {
        this.#noteFailure(error);
        if (changes.some(([table]) => !this.#isExpendable(table))) throw this.#refusal(error);
        for (const [table, key, value] of changes) this.#unstored.table(table).set(key, value);
      }
      this.#publish(changes);
      return;
    }
  }

  async #write(changes: Change[], precious: boolean): Promise<boolean> {
    if (this.storageState === 'outdated') throw new Error('The stored data is in a newer format.');
    const head = { sequence: this.#sequence + 1, version: this.#rules.version };
    const all = [...this.#unstored.rows(), ...changes];
    if ((await this.#storage.write(head, all, precious ? 'strict' : 'relaxed')) === 'conflict') {
      await this.#read();
      return false;
    }
    this.#sequence = head.sequence;
    this.#storedVersion = head.version;
    this.#unstored = new TableSet();
    this.#setStorageState('working');
    this.#listener.wrote();
    return true;
  }

  async #read(): Promise<void> {
    const { head = { sequence: 0, version: this.#rules.version }, rows } = await this.#storage.read();
    if (head.version > this.#rules.version) return this.#setStorageState('outdated');

    // A head that went backwards means that the storage was wiped, and no row can be taken as known.
    const known = head.sequence < this.#sequence ? 0 : this.#sequence;
    const stored = new TableSet<true>();
    stored.apply(rows.map(({ table, key }) => [table, key, true]));
    const changes: Change[] = [
      ...this.state.removals().filter(([table, key]) => !stored.table(table).has(key)),
      ...rows.filter(({ sequence }) => sequence > known).map(({ table, key, value }): Change => [table, key, value]),
    ];
    this.#sequence = head.sequence;
    this.#storedVersion = head.version;
    this.#publish(changes.filter(([table, key]) => !this.#unstored.table(table).has(key)));
  }

  #publish(changes: Change[]): void {
    this.state.apply(changes);
    this.#listener.changed(changes);
  }

  #isExpendable(table: string): boolean {
    return table.startsWith('$') || (this.#rules.expendable?.some((name) => name === table) ?? false);
  }

  #noteFailure(error: unknown): void {
    this.#setStorageState(error instanceof Error && error.name === 'VersionError' ? 'outdated' : 'failing');
  }

  #setStorageState(state: StorageState): void {
    if (this.storageState === state || this.storageState === 'outdated') return;
    this.storageState = state;
    this.#listener.storageChanged(state);
  }

  #refusal(cause: unknown): HubError {
    return this.storageState === 'outdated'
      ? new HubError('outdated', 'A newer version has taken over the stored data. Reload this tab to make changes.')
      : new HubError('not-stored', `The browser's storage is full or denied. ${messageOf(cause)}`.trim());
  }
}
