import type { Draft } from '../hub/index.ts';
import {
  type Bookmark,
  type DocumentEntry,
  type Keepsakes,
  type Note,
  type NoteText,
  type Place,
  placeKey,
  type WorkspaceTables,
} from './state.ts';

type Workspace = Draft<WorkspaceTables>;

function sourceOf({ origin, name }: DocumentEntry): string {
  if (origin.kind === 'address') return origin.url;
  return origin.kind === 'file' ? origin.fileName : name;
}

function sourceAt(draft: Workspace, { documentId }: Place): string {
  const entry = draft.get('documents', documentId);
  if (!entry) throw new Error('The document is no longer in the workspace.');
  return sourceOf(entry);
}

function mergeBookmark(draft: Workspace, bookmark: Bookmark): void {
  if (!draft.get('bookmarks', placeKey(bookmark))) draft.set('bookmarks', placeKey(bookmark), bookmark);
}

function mergeNote(draft: Workspace, note: Note): void {
  const texts = [...(draft.get('notes', placeKey(note))?.texts ?? [])];
  for (const added of note.texts) if (!texts.some(({ text }) => text === added.text)) texts.push(added);
  draft.set('notes', placeKey(note), { ...note, texts });
}

export function addBookmark(draft: Workspace, { documentId, path }: Place, addedAt: number): void {
  mergeBookmark(draft, { documentId, path, addedAt, source: sourceAt(draft, { documentId, path }) });
}

/**
 * A writer names the texts that it saw, and only those go. So a text that another tab wrote meanwhile stays beside
 * the new one, and also outlives a removal, which is a write without a text.
 */
export function writeNote(draft: Workspace, { documentId, path }: Place, replaces: string[], text?: NoteText): void {
  const key = placeKey({ documentId, path });
  const before = draft.get('notes', key);
  const texts = [...(before?.texts.filter(({ id }) => !replaces.includes(id)) ?? []), ...(text ? [text] : [])];
  if (texts.length === 0) draft.delete('notes', key);
  else
    draft.set('notes', key, {
      documentId,
      path,
      texts,
      source: before?.source ?? sourceAt(draft, { documentId, path }),
    });
}

/** Bookmarks and notes outlive their document's entry. They move to the next document from the same source. */
export function adoptMarks(draft: Workspace, entry: DocumentEntry): void {
  const source = sourceOf(entry);
  const isStray = (mark: Bookmark | Note) => mark.source === source && !draft.get('documents', mark.documentId);
  for (const [key, bookmark] of draft.entries('bookmarks').filter(([, mark]) => isStray(mark))) {
    draft.delete('bookmarks', key);
    mergeBookmark(draft, { ...bookmark, documentId: entry.id });
  }
  for (const [key, note] of draft.entries('notes').filter(([, mark]) => isStray(mark))) {
    draft.delete('notes', key);
    mergeNote(draft, { ...note, documentId: entry.id });
  }
}

/** Adds what the workspace lacks and replaces nothing. This serves both an import and an undo. */
export function mergeKeepsakes(draft: Workspace, { bookmarks, notes, queries }: Keepsakes): void {
  const bySource = new Map(draft.entries('documents').map(([id, entry]) => [sourceOf(entry), id]));
  const homed = <Mark extends Bookmark | Note>(mark: Mark): Mark =>
    draft.get('documents', mark.documentId)
      ? mark
      : { ...mark, documentId: bySource.get(mark.source) ?? mark.documentId };

  for (const bookmark of bookmarks) mergeBookmark(draft, homed(bookmark));
  for (const note of notes) mergeNote(draft, homed(note));

  const saved = new Set(draft.entries('queries').map(([, { name, program }]) => JSON.stringify([name, program])));
  for (const query of queries) {
    if (saved.has(JSON.stringify([query.name, query.program]))) continue;
    let id = query.id;
    while (draft.get('queries', id)) id += '+';
    draft.set('queries', id, { ...query, id });
  }
}
