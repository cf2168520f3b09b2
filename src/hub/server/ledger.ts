import { HubError, messageOf } from '../shared/errors.ts';
import type { Change, StorageState } from '../shared/protocol.ts';
import type { Rules } from '../shared/rules.ts';
import { TableSet } from '../shared/tables.ts';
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
  readonly #rules: Rules<Tables, unknown>;
  readonly #storage: Storage;
  readonly #listener: LedgerListener;
  #sequence = 0;
  /** Changes from a migration, or made while storage failed. They go out with the next write. */
  #unstored = new TableSet();

  constructor(rules: Rules<Tables, unknown>, storage: Storage, listener: LedgerListener) {
    this.#rules = rules;
    this.#storage = storage;
    this.#listener = listener;
  }

  /** Takes in whatever another hub, or an earlier one, has stored. */
  async catchUp(): Promise<void> {
    await this.#read().catch((error) => this.#noteFailure(error));
  }

  /** Runs `change` on the latest state, stores the outcome and only then applies it. `change` may run again. */
  async commit<Seen>(change: (draft: Overlay<Seen>) => void): Promise<void> {
    for (;;) {
      const draft = new Overlay<Seen>(this.state);
      change(draft);
      const changes = draft.changes();
      if (changes.length === 0) return;

      const precious = changes.some(([table]) => !this.#isExpendable(table));
      try {
        if (!(await this.#write(changes, precious))) continue;
      } catch (error) {
        this.#noteFailure(error);
        if (precious) throw this.#refusal(error);
        this.#keepUnstored(changes);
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
    this.#unstored = new TableSet();
    this.#setStorageState('working');
    this.#listener.wrote();
    return true;
  }

  async #read(): Promise<void> {
    const { head = { sequence: 0, version: this.#rules.version }, rows } = await this.#storage.read();
    if (head.version > this.#rules.version) return this.#setStorageState('outdated');

    // After a wipe, or before a migration, nothing in memory can be built on.
    const isOld = head.version < this.#rules.version;
    const known = isOld || head.sequence < this.#sequence ? 0 : this.#sequence;
    if (isOld) this.#unstored = new TableSet();
    this.#sequence = head.sequence;

    const stored = new TableSet<true>();
    stored.apply(rows.map(({ table, key }) => [table, key, true]));
    const isIn = (set: TableSet, [table, key]: Change) => set.table(table).has(key);
    const removed = this.state.removals().filter((row) => !isIn(stored, row) && !isIn(this.#unstored, row));
    const written = rows
      .filter((row) => row.sequence > known)
      .map(({ table, key, value }): Change => [table, key, value]);
    // What another hub has stored wins over what this one could not.
    for (const [table, key] of written) this.#unstored.table(table).delete(key);

    const changes = [...removed, ...written];
    this.state.apply(changes);
    this.#publish(isOld ? [...changes, ...this.#migrate(head.version)] : changes);
  }

  #migrate(storedVersion: number): Change[] {
    const draft = new Overlay<Tables>(this.state);
    this.#rules.migrate?.(draft, storedVersion);
    this.#keepUnstored(draft.changes());
    return draft.changes();
  }

  #keepUnstored(changes: Change[]): void {
    for (const [table, key, value] of changes) this.#unstored.table(table).set(key, value);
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
