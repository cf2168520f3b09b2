import { randomId } from '../../common/random-id.ts';
import type { Source } from '../../engine/source/source.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { DocumentLives } from './document-lives.ts';
import type { ThisTab } from './loading/load-context.ts';
import { loadDocument } from './loading/load-document.ts';
import { keep } from './loading/saved-copy.ts';

/** Where storage is denied, nothing was saved. */
function unlessDenied(error: Error): void {
  if (error.name !== 'SecurityError') throw error;
}

/** What a document's menu and the library offer. Each rejects with a sentence for the user. */
export function createLibraryActions(tab: ThisTab, lives: DocumentLives, navigation: Navigation) {
  const { workspace, library, shared, jobs } = tab;

  async function download({ name }: DocumentEntry, url: string, copyLocalUpTo: number): Promise<void> {
    const { fetchAddress } = await import('./loading/fetch-address.ts');
    const { explain } = await import('../../library/shared/failure.ts');
    const fetched = await fetchAddress(tab, url, { patient: true, copyLocalUpTo });
    if (fetched.kind === 'failed') throw new Error(`${name} was not downloaded. ${explain(fetched.failure)}`);
    if (fetched.kind === 'unsaved') throw new Error(`${name} is not saved: ${fetched.why}`);
  }

  async function stopUsing(id: string): Promise<void> {
    if (id === navigation.documentId.peek()) navigation.navigate({ documentId: undefined }, { replace: true });
    const running = jobs.all.peek().filter((job) => job.documentId === id);
    lives.set(id, undefined);
    await Promise.all(running.map(({ key }) => jobs.cancel(key)));
  }

  /** Takes a document off the list, with its saved copy. Its bookmarks and notes wait for it to be opened again. */
  async function remove({ id }: DocumentEntry): Promise<void> {
    await stopUsing(id);
    await workspace.removeDocument(id);
    shared.clear(id);
    await library.remove(id).catch(unlessDenied);
  }

  return {
    /** Asks the address again, or looks at the file again. */
    async refresh(entry: DocumentEntry): Promise<void> {
      const { id, name, origin } = entry;
      const life = lives.all.peek().get(id);
      if (life && lives.isOnShow(life)) return life.load((load) => loadDocument(tab, load, { patient: true }));
      if (origin.kind !== 'address') return navigation.navigate({ documentId: id });
      await download(entry, origin.url, workspace.settings.peek().keepFilesUpTo);
      tab.page.toast(`${name} is up to date`);
    },

    async keepOffline(entry: DocumentEntry): Promise<void> {
      if (entry.origin.kind === 'address') return download(entry, entry.origin.url, Number.POSITIVE_INFINITY);
      if (shared.get('journal', entry.id))
        throw new Error(`${entry.name} is followed, so a copy would be behind at once. Export it instead.`);
      const bytes = shared.get('bytes', entry.id);
      if (bytes?.revision !== entry.revision)
        throw new Error(`Open ${entry.name} first, so that Lode can read its file.`);
      await keep(tab, entry, bytes.blob);
    },

    async keepFresh({ id }: DocumentEntry, on: boolean): Promise<void> {
      if (on && tab.requestHeaders.has(id)) throw new Error('This address needs its header, which Lode never stores.');
      if (await (await library.background()).setKeepFresh(id, on)) return;
      throw new Error(
        'This browser does not let Lode refresh in the background. Chrome and Edge do, once Lode is installed.',
      );
    },

    /** Turning it off drops the previous copy. */
    async keepPrevious({ id, name }: DocumentEntry, on: boolean): Promise<void> {
      const isSet = await library.updateRecord(id, { keepPrevious: on, ...(!on && { previous: undefined }) });
      if (!isSet) throw new Error(`${name} has no saved copy.`);
      await library.sweep();
    },

    /** Lists bytes that have no other home, as pasted text has none, and gives their id once they are saved. */
    async addSaved(name: string, bytes: Source, signal: AbortSignal): Promise<string> {
      const id = randomId();
      const entry = {
        id,
        name,
        size: bytes.size,
        revision: id,
        origin: { kind: 'text' },
        addedAt: Date.now(),
      } as const;
      await workspace.addDocument(entry);
      await keep(tab, entry, bytes, signal).catch(async (error) => {
        await remove(entry);
        throw error;
      });
      return id;
    },

    remove,

    async eraseEverything(): Promise<void> {
      const ids = new Set([...workspace.documents.peek().map(({ id }) => id), ...lives.all.peek().keys()]);
      await Promise.all([...ids].map(stopUsing));
      await workspace.erase();
      for (const id of ids) shared.clear(id);
      await library.erase().catch(unlessDenied);
      await (await library.background()).unsubscribeFromPush();
    },
  };
}
