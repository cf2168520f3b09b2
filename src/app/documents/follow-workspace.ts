import { watch } from '../../common/watch.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { DocumentLives } from './document-lives.ts';
import { DocumentLife } from './life/document-life.ts';
import type { ThisTab } from './loading/load-context.ts';
import { loadDocument } from './loading/load-document.ts';

function isReadAlike({ reading: a }: DocumentEntry, { reading: b }: DocumentEntry): boolean {
  return a?.encoding === b?.encoding && a?.member === b?.member;
}

/** Loads the document that the tab moves to, and follows what other tabs do to the documents that it has. */
export async function followWorkspace(tab: ThisTab, lives: DocumentLives, navigation: Navigation): Promise<void> {
  const { workspace } = tab;
  const { documentId } = navigation;

  /** An address is asked again on every visit. A file is, if the last visit did not find it. */
  function revisit(life = lives.current.peek()): void {
    const isDue =
      life?.phase.is === 'unavailable' || (life?.phase.is === 'ready' && life.entry.origin.kind === 'address');
    if (isDue && !life.state.peek().following?.hasBegun) void life.load((load) => loadDocument(tab, load));
  }

  function start(entry: DocumentEntry): void {
    const life = new DocumentLife(entry);
    lives.set(entry.id, life);
    revisit(life);
  }

  function entryAdded({ id }: DocumentEntry): void {
    if (lives.all.peek().get(id)?.phase.is === 'removed') lives.set(id, undefined);
  }

  function entryRemoved({ id, name }: DocumentEntry): void {
    tab.requestHeaders.delete(id);
    const actions = [{ label: 'Close', run: () => navigation.navigate({ documentId: undefined }) }];
    if (id === documentId.peek())
      lives.closeWith(id, { tone: 'error', text: `${name} was removed in another tab.`, actions });
    else lives.set(id, undefined);
  }

  function entryChanged(old: DocumentEntry, entry: DocumentEntry): void {
    const life = lives.all.peek().get(entry.id);
    if (!life) return;
    if (entry.origin.kind === 'file' && ![old.revision, life.entry.revision].includes(entry.revision)) {
      lives.set(entry.id, undefined);
    } else if (!isReadAlike(entry, old) && !isReadAlike(entry, life.entry)) {
      void life.load((load) => {
        load.send({ is: 'dropped' });
        load.send({ is: 'described', facts: { reading: entry.reading } });
        return loadDocument(tab, load);
      });
    }
  }

  let before: readonly DocumentEntry[] = [];
  function listChanged(entries: readonly DocumentEntry[]): void {
    for (const old of before) {
      const entry = entries.find(({ id }) => id === old.id);
      if (entry) entryChanged(old, entry);
      else entryRemoved(old);
    }
    for (const entry of entries) if (!before.some(({ id }) => id === entry.id)) entryAdded(entry);
    before = entries;
  }

  const shownId = () => documentId.value;
  watch(shownId, () => revisit());
  await workspace.ready;
  watch(() => workspace.documents.value, listChanged);
  const unloaded = () =>
    [documentId.value, ...lives.compared.value]
      .map(workspace.entryOf)
      .find((entry) => entry && !lives.all.value.has(entry.id));
  watch(unloaded, (entry) => entry && start(entry));
  lives.compared.subscribe((ids) => {
    for (const id of ids) {
      const life = lives.all.peek().get(id);
      if (life?.phase.is === 'unavailable') revisit(life);
    }
  });
  // Another tab may find the file that this one is asking for.
  const bytes = () => tab.shared.get('bytes', documentId.value ?? '');
  watch(bytes, (found) => found && lives.current.peek()?.entry.origin.kind === 'file' && revisit());
}
