import { blobSource } from '../../../engine/source/source.ts';
import { fileRevision } from '../../../library/shared/file-revision.ts';
import type { DocumentEntry } from '../../../workspace/state.ts';
import type { Action, PickedFile } from '../../services/page.ts';
import type { Load } from '../life/document-life.ts';
import { indexAtOnce, indexOnce } from './index-document.ts';
import type { ThisTab } from './load-context.ts';
import { reloadOnChange } from './reload-on-change.ts';
import { findSavedCopy, keepIfDue, preferSavedCopy, showSavedCopy } from './saved-copy.ts';
import { tryToFollow } from './try-to-follow.ts';

export function fileFacts(file: File): Pick<DocumentEntry, 'size' | 'revision' | 'origin'> {
  const origin = { kind: 'file', fileName: file.name, lastModified: file.lastModified } as const;
  return { size: file.size, revision: fileRevision(file), origin };
}

/** Loads a file that was just picked, waiting on neither the hub nor storage. */
export async function loadPicked(tab: ThisTab, load: Load, picked: PickedFile): Promise<void> {
  watchFile(tab, load, picked);
  try {
    await indexAtOnce(tab, load, blobSource(picked.file));
    preferSavedCopy(tab, load, picked.file);
    void keepIfDue(tab, load, picked.file);
  } finally {
    await offerToFollow(tab, load, picked);
  }
}

/** Names what a tab has written over a document's file, so that no tab takes that for another program's doing. */
export interface OwnSave {
  readonly size: number;
  /** Missing while the file is being put in place. */
  readonly revision?: string;
}

export const ownSaveKey = (id: string) => `own-save:${id}`;

function isOwnSave({ workspace }: ThisTab, { life }: Load, file: File): boolean {
  const save = workspace.held<OwnSave>(ownSaveKey(life.entry.id));
  return save?.revision ? save.revision === fileRevision(file) : save?.size === file.size;
}

async function offerToFollow(tab: ThisTab, load: Load, { file, handle }: PickedFile): Promise<void> {
  // A file that is new, and is empty or ends inside a record, would pass for one that is still being written.
  const seemsUnfinished = load.life.phase.document?.problemCount !== 0;
  if (seemsUnfinished && isOwnSave(tab, load, file)) return;
  if (handle) await tryToFollow(tab, load, ({ offerFile }) => offerFile(tab, load, handle));
}

/** Loads a file or pasted text from the first place that has it: its handle, any tab, the library. */
export async function loadFile(tab: ThisTab, load: Load): Promise<void> {
  const { id } = load.life.entry;
  const offered = tab.shared.get('bytes', id);
  const handle = offered?.handle ?? (await tab.library.getHandle(id).catch(() => undefined));
  const onDisk = await handle?.getFile().catch(() => undefined);
  if (onDisk) return showFile(tab, load, { file: onDisk, handle });
  const file = offered?.blob;
  if (file instanceof File && (await isReadable(file))) return showFile(tab, load, { file });
  return showWithoutFile(tab, load, { handle, hasChanged: offered !== undefined });
}

async function showFile(tab: ThisTab, load: Load, picked: PickedFile): Promise<void> {
  const { file, handle } = picked;
  const { entry } = load.life;
  const facts = entry.origin.kind === 'file' ? fileFacts(file) : entry;
  const hasChanged = facts.revision !== entry.revision;
  load.signal.throwIfAborted();
  load.send({ is: 'described', facts });
  load.send({ is: 'fell-back', fallback: undefined });
  if (hasChanged || !tab.shared.get('bytes', entry.id)) {
    tab.shared.set('bytes', entry.id, { revision: facts.revision, blob: file, handle });
  }
  if (hasChanged && !isOwnSave(tab, load, file)) {
    load.send({ is: 'told', message: { tone: 'info', text: `${entry.name} changed on disk, and was read again.` } });
  }
  if (hasChanged) tab.workspace.updateDocument(entry.id, facts).catch(() => {});
  watchFile(tab, load, picked);
  await indexOnce(tab, load, blobSource(file)).finally(() => offerToFollow(tab, load, picked));
  load.signal.throwIfAborted();
  preferSavedCopy(tab, load, file);
  await keepIfDue(tab, load, file);
}

async function showWithoutFile(
  tab: ThisTab,
  load: Load,
  { handle, hasChanged }: { handle?: FileSystemFileHandle; hasChanged: boolean },
): Promise<void> {
  const { id, name, revision, origin } = load.life.entry;
  const copy = await findSavedCopy(tab, id);
  const actions = origin.kind === 'file' ? [await wayBack(tab, load, handle)] : [];
  const warn = (text: string) => load.send({ is: 'told', message: { tone: 'warning', text, actions } });
  if (typeof copy === 'object') {
    if (hasChanged || copy.revision !== revision) {
      warn(`${name} was changed or moved on disk. This is the copy that was saved before.`);
      load.send({ is: 'fell-back', fallback: { cause: 'File changed', savedAt: copy.savedAt } });
    }
    return showSavedCopy(tab, load, copy);
  }
  const cause = hasChanged
    ? `${name} was changed or moved on disk.`
    : copy === 'evicted'
      ? `The browser has removed the saved copy of ${name}.`
      : `${name} was not kept offline.`;
  load.send({ is: 'dropped' });
  warn(`${cause} ${origin.kind === 'file' ? 'Lode needs the file again to show it.' : 'Paste it again.'}`);
}

async function wayBack(tab: ThisTab, { life }: Load, handle: FileSystemFileHandle | undefined): Promise<Action> {
  const ask = handle && (await tab.page.askForAccess(handle));
  if (ask) return { label: 'Allow access', run: () => ask().then(() => life.load((next) => loadFile(tab, next))) };
  return { label: 'Pick it again', run: () => tab.pickAgain(life.entry) };
}

function watchFile(tab: ThisTab, load: Load, { file, handle }: PickedFile): void {
  async function isUnchanged() {
    const onDisk = await handle?.getFile().catch(() => undefined);
    if (!handle || !onDisk) return isReadable(file);
    if (fileRevision(onDisk) === fileRevision(file)) return true;
    if (isOwnSave(tab, load, onDisk)) return false;
    await tryToFollow(tab, load, ({ followIfGrown }) => followIfGrown(tab, load, handle));
    return false;
  }
  if (load.life.entry.origin.kind === 'file') reloadOnChange(tab, load, isUnchanged, (next) => loadFile(tab, next));
}

/** A `File` cannot be read once the file behind it has changed. */
function isReadable(file: Blob): Promise<boolean> {
  const firstByte = file.slice(0, 1).arrayBuffer();
  return firstByte.then(Boolean, () => false);
}
