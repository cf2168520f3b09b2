import {
  type Anchor,
  anchorKey,
  type Bookmark,
  type Keepsakes,
  type Note,
  type NoteText,
  type SavedQuery,
} from '../../workspace/state.ts';
import { toast, toastError } from '../kit/toast.tsx';
import { client, rowsOf, track } from './client.ts';

const writtenAt = ({ texts }: Note) => Math.max(...texts.map((text) => text.writtenAt));

/** The latest first. */
export const bookmarks = rowsOf('bookmarks', (a, b) => b.addedAt - a.addedAt);
export const notes = rowsOf('notes', (a, b) => writtenAt(b) - writtenAt(a));

export const bookmarkAt = (anchor: Anchor) =>
  track('bookmarks', () => client.table('bookmarks').get(anchorKey(anchor)));
export const noteAt = (anchor: Anchor) => track('notes', () => client.table('notes').get(anchorKey(anchor)));

export const mergeKeepsakes = ({ bookmarks = [], notes = [], queries = [] }: Partial<Keepsakes>) =>
  client.send({ type: 'merge', keepsakes: { bookmarks, notes, queries } });

export function addBookmark(anchor: Anchor): void {
  client.send({ type: 'add-bookmark', bookmark: { ...anchor, addedAt: Date.now() } }).catch(toastError);
}

export function removeBookmark(bookmark: Bookmark): void {
  offerUndo(client.send({ type: 'remove-bookmark', ...bookmark }), 'Bookmark removed', { bookmarks: [bookmark] });
}

/** Removes the note as this tab sees it, or only some of its texts. */
export function removeNote(note: Note, texts: NoteText[] = note.texts): void {
  const removal = client.send({ type: 'write-note', ...note, replaces: texts.map(({ id }) => id) });
  offerUndo(removal, texts === note.texts ? 'Note removed' : 'Text discarded', { notes: [{ ...note, texts }] });
}

export function removeQuery(query: SavedQuery): void {
  offerUndo(client.send({ type: 'remove-query', id: query.id }), 'Saved query removed', { queries: [query] });
}

function offerUndo(removal: Promise<void>, message: string, removed: Partial<Keepsakes>): void {
  const undo = { label: 'Undo', run: () => mergeKeepsakes(removed).catch(toastError) };
  removal.then(() => toast(message, { action: undo }), toastError);
}
