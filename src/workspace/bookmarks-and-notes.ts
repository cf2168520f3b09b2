import type { Draft } from '../hub/index.ts';
import {
  type Anchor,
  anchorKey,
  type Bookmark,
  type DocumentEntry,
  type MarkMove,
  type Note,
  type NoteText,
  type SavedItems,
  type SavedSchema,
  sourceOf,
  type WorkspaceTables,
} from './state.ts';

type Workspace = Draft<WorkspaceTables>;
type Owner = Pick<Anchor, 'documentId' | 'source'>;

/** Marks outlive their document's entry. Such a stray belongs to any document that is open from the same source. */
function homed<Mark extends Owner>(draft: Workspace, mark: Mark): Mark {
  if (draft.get('documents', mark.documentId)) return mark;
  const [documentId] = draft.entries('documents').find(([, entry]) => sourceOf(entry) === mark.source) ?? [];
  return documentId ? { ...mark, documentId } : mark;
}

export function addBookmark(draft: Workspace, added: Bookmark): void {
  const bookmark = homed(draft, added);
  if (!draft.get('bookmarks', anchorKey(bookmark))) draft.set('bookmarks', anchorKey(bookmark), bookmark);
}

/**
 * A writer names the texts that it saw, and only those go. So a text that another tab wrote meanwhile stays beside
 * the new one, and also outlives a removal, which is a write without a text.
 */
export function writeNote(draft: Workspace, at: Anchor, replaces: string[], written?: NoteText): void {
  const { documentId, source, path, deleted } = homed(draft, at);
  const key = anchorKey({ documentId, path, deleted });
  const stays = ({ id, text }: NoteText) => !replaces.includes(id) && text !== written?.text;
  const texts = draft.get('notes', key)?.texts.filter(stays) ?? [];
  if (written) texts.push(written);
  if (texts.length === 0) draft.delete('notes', key);
  else draft.set('notes', key, { documentId, source, path, ...(deleted && { deleted }), texts });
}

function addNote(draft: Workspace, note: Note): void {
  for (const added of note.texts) {
    const texts = draft.get('notes', anchorKey(homed(draft, note)))?.texts ?? [];
    if (texts.some(({ text }) => text === added.text)) continue;
    writeNote(draft, note, [], { ...added, id: unusedId(added.id, (id) => texts.some((text) => text.id === id)) });
  }
}

function addSchema(draft: Workspace, added: SavedSchema): void {
  const schema = homed(draft, added);
  if (!draft.get('schemas', schema.documentId)) draft.set('schemas', schema.documentId, schema);
}

const latestFirst = (schemas: SavedSchema[]) => schemas.toSorted((a, b) => b.savedAt - a.savedAt);

function addNamed<Table extends 'queries' | 'views'>(
  draft: Workspace,
  table: Table,
  items: WorkspaceTables[Table][],
  contentOf: (item: WorkspaceTables[Table]) => string[],
): void {
  const known = new Set(draft.entries(table).map(([, item]) => JSON.stringify(contentOf(item))));
  for (const item of items) {
    const content = JSON.stringify(contentOf(item));
    if (known.has(content)) continue;
    const id = unusedId(item.id, (wanted) => draft.get(table, wanted) !== undefined);
    draft.set(table, id, { ...item, id });
    known.add(content);
  }
}

/** An edited export can bring other content under an id that is in use. */
function unusedId(wanted: string, isTaken: (id: string) => boolean): string {
  let id = wanted;
  for (let copy = 2; isTaken(id); copy++) id = `${wanted}-${copy}`;
  return id;
}

/** Moves the strays of a source to the document that has just been opened from it. */
export function adoptMarks(draft: Workspace, entry: DocumentEntry): void {
  const isStray = (mark: Owner) => mark.source === sourceOf(entry) && !draft.get('documents', mark.documentId);
  for (const [key, bookmark] of draft.entries('bookmarks').filter(([, mark]) => isStray(mark))) {
    draft.delete('bookmarks', key);
    addBookmark(draft, { ...bookmark, documentId: entry.id });
  }
  for (const [key, note] of draft.entries('notes').filter(([, mark]) => isStray(mark))) {
    draft.delete('notes', key);
    addNote(draft, { ...note, documentId: entry.id });
  }
  // A document has one schema. Any other waits for another document.
  const [schema] = latestFirst(draft.entries('schemas').map(([, saved]) => saved)).filter(isStray);
  if (!schema || draft.get('schemas', entry.id)) return;
  draft.delete('schemas', schema.documentId);
  addSchema(draft, { ...schema, documentId: entry.id });
}

/** All leave before any arrives, as one may take another's place. */
export function moveMarks(draft: Workspace, moves: readonly MarkMove[]): void {
  const moving = moves.map(({ key, to }) => ({
    to,
    bookmark: draft.get('bookmarks', key),
    note: draft.get('notes', key),
  }));
  for (const { key } of moves) for (const table of ['bookmarks', 'notes'] as const) draft.delete(table, key);
  for (const { to, bookmark, note } of moving) {
    if (bookmark) addBookmark(draft, { ...bookmark, deleted: undefined, ...to });
    if (note) addNote(draft, { ...note, deleted: undefined, ...to });
  }
}

/** Adds what the workspace lacks and replaces nothing. This serves both an import and an undo. */
export function mergeSavedItems(draft: Workspace, items: SavedItems): void {
  const { bookmarks, notes, queries, views = [], schemas = [] } = items;
  for (const bookmark of bookmarks) addBookmark(draft, bookmark);
  for (const note of notes) addNote(draft, note);
  addNamed(draft, 'queries', queries, ({ name, program }) => [name, program]);
  addNamed(draft, 'views', views, ({ name, source, query, table }) => [name, source, query, table]);
  for (const schema of latestFirst(schemas)) addSchema(draft, schema);
}
