import { messageOf } from '../../../common/message-of.ts';
import { closeOnAbort } from '../../../common/ownership.ts';
import { watch } from '../../../common/watch.ts';
import { blobSource, type Source } from '../../../engine/source/source.ts';
import { whyNotSaved } from '../../../library/storage/explain-storage.ts';
import type { SavedCopy } from '../../../library/storage/record.ts';
import { copySource } from '../../../library/storage/record.ts';
import type { DocumentEntry } from '../../../workspace/state.ts';
import type { SharedWork } from '../../workspace/jobs.ts';
import type { Load } from '../life/document-life.ts';
import { indexOnce } from './index-document.ts';
import type { ThisTab } from './load-context.ts';

/** A document's saved copy, if its file is really there. `evicted` if the browser has removed it. */
export async function findSavedCopy({ library }: ThisTab, id: string): Promise<SavedCopy | 'evicted' | undefined> {
  try {
    const copy = (await library.getRecord(id))?.copy;
    return copy && ((await library.hasFile(id, copy)) ? copy : 'evicted');
  } catch {
    return undefined;
  }
}

export async function showSavedCopy(tab: ThisTab, load: Load, copy: SavedCopy): Promise<void> {
  const { path, size, revision } = copy;
  closeOnAbort(load.signal, tab.library.holdFile(path));
  load.send({ is: 'described', facts: { size, revision } });
  await indexOnce(tab, load, copySource(copy));
}

/** Reads a picked file's saved copy in its place whenever there is one, as a sync handle is quicker than a stream. */
export function preferSavedCopy(tab: ThisTab, { life: { entry, phase }, signal }: Load, file: Blob): void {
  const pathOfCopy = () => {
    const copy = tab.records.value.get(entry.id)?.copy;
    return copy?.revision === entry.revision ? copy.path : undefined;
  };
  async function choose(path: string | undefined): Promise<void> {
    if (path) closeOnAbort(signal, tab.library.holdFile(path));
    const copy = path && (await findSavedCopy(tab, entry.id));
    const isThere = typeof copy === 'object' && copy.path === path;
    if (path === pathOfCopy()) phase.document?.readFrom(isThere ? copySource(copy) : blobSource(file));
  }
  watch(pathOfCopy, choose, signal);
}

/** Saves a copy of a picked file, or of what Lode has made. Rejects with a sentence for the user. */
export async function keep(
  { jobs, library }: ThisTab,
  entry: DocumentEntry,
  bytes: Blob | Source,
  signal?: AbortSignal,
) {
  const { id, name, revision } = entry;
  const save = ({ signal, report }: SharedWork) =>
    library.saveCopy({ id, revision, bytes }, { signal, onProgress: (done) => report(done, bytes.size) });
  await jobs
    .runOnce({ key: `keep:${id}:${revision}`, verb: 'Saving', name, documentId: id, signal }, save)
    .catch((error) => {
      throw messageOf(error) === undefined ? error : new Error(`${name} is not saved: ${whyNotSaved(error)}`);
    });
  performance.mark('lode:saved');
  void library.askToPersist();
}

/** Keeps a small file, pasted text, which has no other home, and the new version of a file that was kept. */
export async function keepIfDue(tab: ThisTab, load: Load, bytes: Blob): Promise<void> {
  await tab.workspace.ready;
  const { entry } = load.life;
  const copy = (await tab.library.getRecord(entry.id).catch(() => undefined))?.copy;
  const isDue = copy
    ? copy.revision !== entry.revision
    : entry.origin.kind === 'text' || bytes.size <= tab.workspace.settings.peek().keepFilesUpTo;
  if (!isDue) return;
  await keep(tab, entry, bytes, load.signal).catch((error) => {
    const text = messageOf(error);
    if (text) load.send({ is: 'told', message: { tone: 'warning', text } });
  });
}
