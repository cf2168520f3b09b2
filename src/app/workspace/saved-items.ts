import { randomId } from '../../common/random-id.ts';
import type { Anchor, Bookmark, Note, NoteText, SavedItems, SavedQuery, SavedView } from '../../workspace/state.ts';
import { anchorKey } from '../../workspace/state.ts';
import type { Page } from '../services/page.ts';
import type { HubSignals } from './hub-signals.ts';

const writtenAt = ({ texts }: Note) => Math.max(...texts.map((text) => text.writtenAt));

/** Bookmarks, notes, and saved queries and views. Removing one can be undone. */
export function createSavedItems({ hub, track, rowsOf }: HubSignals, page: Pick<Page, 'toast' | 'toastError'>) {
  const merge = (items: Partial<SavedItems>) =>
    hub.send({ type: 'merge', items: { bookmarks: [], notes: [], queries: [], ...items } });

  function offerUndo(removal: Promise<void>, message: string, removed: Partial<SavedItems>): void {
    const undo = { label: 'Undo', run: () => merge(removed).catch(page.toastError) };
    removal.then(() => page.toast(message, { action: undo }), page.toastError);
  }

  return {
    merge,
    offerUndo,

    /** The latest first. */
    bookmarks: rowsOf('bookmarks', (a, b) => b.addedAt - a.addedAt),
    bookmarkAt: (anchor: Anchor) => track('bookmarks', () => hub.table('bookmarks').get(anchorKey(anchor))),
    addBookmark(anchor: Anchor): void {
      hub.send({ type: 'add-bookmark', bookmark: { ...anchor, addedAt: Date.now() } }).catch(page.toastError);
    },
    removeBookmark(bookmark: Bookmark): void {
      offerUndo(hub.send({ type: 'remove-bookmark', ...bookmark }), 'Bookmark removed', { bookmarks: [bookmark] });
    },

    notes: rowsOf('notes', (a, b) => writtenAt(b) - writtenAt(a)),
    noteAt: (anchor: Anchor) => track('notes', () => hub.table('notes').get(anchorKey(anchor))),
    /** Removes the note as this tab sees it, or only some of its texts. */
    removeNote(note: Note, texts: NoteText[] = note.texts): void {
      const removal = hub.send({ type: 'write-note', ...note, replaces: texts.map(({ id }) => id) });
      offerUndo(removal, texts === note.texts ? 'Note removed' : 'Text discarded', { notes: [{ ...note, texts }] });
    },

    queries: rowsOf('queries', (a, b) => a.name.localeCompare(b.name)),
    saveQuery: (name: string, program: string) =>
      hub.send({ type: 'save-query', query: { id: randomId(), name, program, savedAt: Date.now() } }),
    removeQuery(query: SavedQuery): void {
      offerUndo(hub.send({ type: 'remove-query', id: query.id }), 'Saved query removed', { queries: [query] });
    },

    views: rowsOf('views', (a, b) => a.name.localeCompare(b.name)),
    saveView: (view: SavedView) => hub.send({ type: 'save-view', view }),
    removeView(view: SavedView): void {
      offerUndo(hub.send({ type: 'remove-view', id: view.id }), 'Saved view removed', { views: [view] });
    },
  };
}
