import { type DBSchema, type IDBPDatabase, type IDBPObjectStore, openDB } from 'idb';
import type { LibraryRecord } from './record.ts';

/** The library has a database of its own because the service worker, which cannot reach the hub, also saves copies. */
const NAME = 'lode-library';
const FORMAT_VERSION = 1;

interface Catalog extends DBSchema {
  records: { key: string; value: LibraryRecord };
  handles: { key: string; value: FileSystemFileHandle };
  preferences: { key: 'notifications'; value: boolean };
}

type RecordReader = IDBPObjectStore<Catalog, ['records'], 'records'>;

let opened: Promise<IDBPDatabase<Catalog>> | undefined;

/** Rejects with a `VersionError` if a newer release owns the library, which is then left untouched. */
function database(): Promise<IDBPDatabase<Catalog>> {
  const forget = () => {
    opened?.then((connection) => connection.close()).catch(() => {});
    opened = undefined;
  };
  if (!opened) {
    opened = openDB<Catalog>(NAME, FORMAT_VERSION, {
      upgrade(created) {
        created.createObjectStore('records', { keyPath: 'id' });
        created.createObjectStore('handles');
        created.createObjectStore('preferences');
      },
      blocking: forget,
      terminated: forget,
    });
    opened.catch(forget);
  }
  return opened;
}

function announceChange(): void {
  const channel = new BroadcastChannel(NAME);
  channel.postMessage('changed');
  channel.close();
}

/** Calls `listener` after any thread of any tab, this one included, has changed a record. */
export function onRecordsChange(listener: () => void): void {
  new BroadcastChannel(NAME).addEventListener('message', listener);
}

/** Commits at once, so that a tab that freezes before the answer comes does not hold up the others. */
async function read<Result>(request: (records: RecordReader) => Promise<Result>): Promise<Result> {
  const transaction = (await database()).transaction('records');
  const answer = Promise.all([request(transaction.store), transaction.done]);
  transaction.commit();
  return (await answer)[0];
}

export const allRecords = () => read((records) => records.getAll());
export const getRecord = (id: string) => read((records) => records.get(id));

type Fields = Partial<Omit<LibraryRecord, 'id'>>;

/** In one transaction. Where `change` gives nothing, the record stays as it is. */
export async function changeRecord(
  id: string,
  change: (record?: LibraryRecord) => LibraryRecord | undefined,
): Promise<boolean> {
  const transaction = (await database()).transaction('records', 'readwrite', { durability: 'strict' });
  const writing = transaction.store.get(id).then(async (record) => {
    const changed = change(record);
    if (changed) await transaction.store.put(changed);
    return changed !== undefined;
  });
  const [written] = await Promise.all([writing, transaction.done]);
  if (written) announceChange();
  return written;
}

/** Sets fields of a record, creating it if need be. */
export async function putRecord(id: string, fields: Fields = {}): Promise<void> {
  await changeRecord(id, (record) => ({ ...record, ...fields, id }));
}

/** Sets fields of a record if it `fits`. Work that ends after its document was removed must not bring it back. */
export function updateRecord(id: string, fields: Fields, fits = (_: LibraryRecord) => true): Promise<boolean> {
  return changeRecord(id, (record) => (record && fits(record) ? { ...record, ...fields } : undefined));
}

/** Deletes one document's record and handle, or without an id everything. */
export async function deleteRecords(id?: string): Promise<void> {
  const transaction = (await database()).transaction(['records', 'handles', 'preferences'], 'readwrite');
  const stores = Array.from(transaction.objectStoreNames, (name) => transaction.objectStore(name));
  await Promise.all([
    ...stores.map((store) => (id === undefined ? store.clear() : store.delete(id))),
    transaction.done,
  ]);
  announceChange();
}

export const getHandle = async (id: string) => (await database()).get('handles', id);
export const putHandle = async (id: string, handle: FileSystemFileHandle) =>
  (await database()).put('handles', handle, id);

/** A copy of the workspace's setting, for the service worker. */
export const getNotifications = async () => (await (await database()).get('preferences', 'notifications')) ?? false;
export const putNotifications = async (on: boolean) => (await database()).put('preferences', on, 'notifications');
