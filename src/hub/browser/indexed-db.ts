import type { Head, Storage, StoredRow } from '../server/storage.ts';

/** The database's own version: the layout of its stores. What the rows mean has its version in the head. */
const LAYOUT_VERSION = 1;
const STORES = ['head', 'rows'];
const HEAD_KEY = 'head';

function whenEnded(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error ?? new Error('The transaction was aborted.'));
  });
}

export function indexedDbStorage(name: string): Storage {
  let opened: Promise<IDBDatabase> | undefined;

  const open = () =>
    new Promise<IDBDatabase>((resolve, reject) => {
      const request = indexedDB.open(name, LAYOUT_VERSION);
      request.onupgradeneeded = () => {
        request.result.createObjectStore('head');
        request.result.createObjectStore('rows', { keyPath: ['table', 'key'] });
      };
      request.onerror = () => reject(request.error);
      request.onsuccess = () => {
        const database = request.result;
        // Stand aside for a later release's upgrade, and start again after the site's data is cleared.
        database.onversionchange = database.onclose = () => {
          database.close();
          opened = undefined;
        };
        resolve(database);
      };
    });

  async function begin(mode: IDBTransactionMode, options?: IDBTransactionOptions): Promise<IDBTransaction> {
    try {
      opened ??= open();
      return (await opened).transaction(STORES, mode, options);
    } catch (error) {
      opened = undefined;
      throw error;
    }
  }

  return {
    async read() {
      const transaction = await begin('readonly');
      const head: IDBRequest<Head | undefined> = transaction.objectStore('head').get(HEAD_KEY);
      const rows: IDBRequest<StoredRow[]> = transaction.objectStore('rows').getAll();
      await whenEnded(transaction);
      return { head: head.result, rows: rows.result };
    },

    async write(head, changes, durability) {
      const transaction = await begin('readwrite', { durability });
      const heads = transaction.objectStore('head');
      const rows = transaction.objectStore('rows');
      const stored: IDBRequest<Head | undefined> = heads.get(HEAD_KEY);
      let conflict = false;
      stored.onsuccess = () => {
        conflict = (stored.result?.sequence ?? 0) !== head.sequence - 1;
        if (conflict) return;
        heads.put(head, HEAD_KEY);
        for (const [table, key, value] of changes) {
          if (value === undefined) rows.delete([table, key]);
          else rows.put({ table, key, value, sequence: head.sequence } satisfies StoredRow);
        }
        transaction.commit();
      };
      await whenEnded(transaction);
      return conflict ? 'conflict' : 'written';
    },
  };
}
