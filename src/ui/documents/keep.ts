import { libraryPool } from '../../library/library-pool.ts';
import { getRecord } from '../../library/storage/catalog.ts';
import { whyNotSaved } from '../../library/storage/explain-storage.ts';
import { messageOf } from '../kit/errors.ts';
import { type DocumentEntry, ready, runOnce, settings } from '../workspace/connection.ts';
import type { Load } from './slot.ts';

/** Asks the browser not to evict the library when the disk runs low. It may say no; the library shows its answer. */
export function askToPersist(): void {
  navigator.storage?.persist?.().catch(() => {});
}

/** Saves a copy of a picked file. Rejects with a sentence for the user. */
export async function keep({ id, name, revision }: DocumentEntry, bytes: Blob, signal?: AbortSignal): Promise<void> {
  const job = { key: `keep:${id}:${revision}`, label: `Saving ${name}`, documentId: id, signal };
  await runOnce(job, ({ signal, report }) =>
    libraryPool.call('saveCopy', { id, revision, bytes }, { signal, onProgress: (done) => report(done, bytes.size) }),
  ).catch((error) => {
    throw messageOf(error) === undefined ? error : new Error(`${name} is not saved: ${whyNotSaved(error)}`);
  });
  performance.mark('lode:saved');
  askToPersist();
}

/** Keeps a small file, pasted text, which has no other home, and the new version of a file that was kept. */
export async function keepIfDue(load: Load, bytes: Blob): Promise<void> {
  await ready;
  const { entry } = load.slot;
  const copy = (await getRecord(entry.id).catch(() => undefined))?.copy;
  const isDue = copy
    ? copy.revision !== entry.revision
    : entry.origin.kind === 'text' || bytes.size <= settings.peek().keepFilesUpTo;
  if (!isDue) return;
  await keep(entry, bytes, load.signal).catch((error) => {
    const text = messageOf(error);
    if (text) load.update({ message: { tone: 'warning', text } });
  });
}
