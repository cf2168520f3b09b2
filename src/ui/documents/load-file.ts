import { blobSource } from '../../engine/source/source.ts';
import { fileRevision } from '../../library/shared/file-revision.ts';
import { getHandle } from '../../library/storage/catalog.ts';
import { type DocumentEntry, updateDocument } from '../workspace/connection.ts';
import { indexOnce } from './index-document.ts';
import { keepIfDue } from './keep.ts';
import { askForAccess, type PickedFile, pickAgain } from './picker.ts';
import { reloadOnChange } from './reload-on-change.ts';
import { findSavedCopy, preferSavedCopy, showSavedCopy } from './saved-copy.ts';
import { share, shared } from './shared.ts';
import type { Action, Load, Slot } from './slot.ts';

export function fileFacts(file: File): Pick<DocumentEntry, 'size' | 'revision' | 'origin'> {
  const origin = { kind: 'file', fileName: file.name, lastModified: file.lastModified } as const;
  return { size: file.size, revision: fileRevision(file), origin };
}

/** Loads a file or pasted text from the first place that has it: its handle, any tab, the library. */
export async function loadFile(load: Load): Promise<void> {
  const { id } = load.slot.entry;
  const offered = shared('bytes', id);
  const handle = offered?.handle ?? (await getHandle(id).catch(() => undefined));
  const onDisk = await handle?.getFile().catch(() => undefined);
  if (onDisk) return showFile(load, { file: onDisk, handle });
  if (offered?.blob instanceof File && (await isReadable(offered.blob))) return showFile(load, { file: offered.blob });
  return showWithoutFile(load, { handle, hasChanged: offered !== undefined });
}

async function showFile(load: Load, picked: PickedFile): Promise<void> {
  const { file, handle } = picked;
  const { entry } = load.slot;
  const facts = entry.origin.kind === 'file' ? fileFacts(file) : entry;
  load.signal.throwIfAborted();
  load.update({ entry: { ...entry, ...facts }, fallback: undefined });
  if (facts.revision !== entry.revision || !shared('bytes', entry.id)) {
    share('bytes', entry.id, { revision: facts.revision, blob: file, handle });
  }
  if (facts.revision !== entry.revision) {
    load.update({ message: { tone: 'info', text: `${entry.name} changed on disk, and was read again.` } });
    updateDocument(entry.id, facts).catch(() => {});
  }
  watchFile(load, picked);
  await indexOnce(load, blobSource(file));
  preferSavedCopy(load, file);
  await keepIfDue(load, file);
}

async function showWithoutFile(
  load: Load,
  { handle, hasChanged }: { handle?: FileSystemFileHandle; hasChanged: boolean },
) {
  const { slot, update } = load;
  const { id, name, revision, origin } = slot.entry;
  const copy = await findSavedCopy(id);
  const actions = origin.kind === 'file' ? [await wayBack(slot, handle)] : [];
  if (typeof copy === 'object') {
    const isStale = hasChanged || copy.revision !== revision;
    const text = `${name} was changed or moved on disk. This is the copy that was saved before.`;
    if (isStale) update({ message: { tone: 'warning', text, actions }, fallback: { ...copy, cause: 'File changed' } });
    return showSavedCopy(load, copy);
  }
  const cause = hasChanged
    ? `${name} was changed or moved on disk.`
    : copy === 'evicted'
      ? `The browser has removed the saved copy of ${name}.`
      : `${name} was not kept offline.`;
  const remedy = origin.kind === 'file' ? 'Lode needs the file again to show it.' : 'Paste it again.';
  update({ document: undefined, message: { tone: 'warning', text: `${cause} ${remedy}`, actions } });
}

async function wayBack(slot: Slot, handle: FileSystemFileHandle | undefined): Promise<Action> {
  const ask = handle && (await askForAccess(handle));
  if (ask) return { label: 'Allow access', run: () => ask().then(() => slot.load(loadFile)) };
  return { label: 'Pick it again', run: () => pickAgain(slot) };
}

export function watchFile(load: Load, { file, handle }: PickedFile): void {
  async function isUnchanged() {
    const onDisk = await handle?.getFile().catch(() => undefined);
    return onDisk ? fileRevision(onDisk) === fileRevision(file) : isReadable(file);
  }
  if (load.slot.entry.origin.kind === 'file') reloadOnChange(load, isUnchanged, loadFile);
}

/** A `File` cannot be read once the file behind it has changed. */
function isReadable(file: Blob): Promise<boolean> {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}
