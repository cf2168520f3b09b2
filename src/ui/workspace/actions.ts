import type { Anchor, Bookmark, Keepsakes, Note, NoteText, SavedQuery } from '../../workspace/state.ts';
import { toast, toastError } from '../kit/toast.tsx';
import { client } from './client.ts';
import { mergeKeepsakes } from './keepsakes.ts';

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
