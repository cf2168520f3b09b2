import type { InferOutput } from 'valibot';
import type * as schema from './schema.ts';

export const WORKSPACE_NAME = 'lode-workspace';

export type DocumentEntry = InferOutput<typeof schema.documentEntry>;
export type Settings = InferOutput<typeof schema.settings>;
export type Bookmark = InferOutput<typeof schema.bookmark>;
/** A note has one text, or several when tabs wrote at once and nobody has chosen between them yet. */
export type Note = InferOutput<typeof schema.note>;
export type NoteText = Note['texts'][number];
export type SavedQuery = InferOutput<typeof schema.savedQuery>;
export type SavedView = InferOutput<typeof schema.savedView>;
export type SavedSchema = InferOutput<typeof schema.savedSchema>;
/** What a person made, as opposed to what they opened. It can be exported, and its removal undone. */
export type SavedItems = InferOutput<typeof schema.savedItems>;
export type Command = InferOutput<typeof schema.command>;
/** Where a mark, which is a bookmark or a note, is attached. */
export type Anchor = Pick<Bookmark, 'documentId' | 'source' | 'path' | 'deleted'>;
export type MarkMove = InferOutput<typeof schema.markMove>;
export type LogName = InferOutput<typeof schema.logName>;
export type EditLog = InferOutput<typeof schema.editLog>;
export type EditSummary = InferOutput<typeof schema.editSummary>;
export type StoredEdit = InferOutput<typeof schema.storedEdit>;

export interface WorkspaceTables {
  documents: DocumentEntry;
  /** One row, under `SETTINGS_KEY`, with the settings that were ever changed. */
  settings: Partial<Settings>;
  /** By `anchorKey`. */
  bookmarks: Bookmark;
  /** By `anchorKey`. */
  notes: Note;
  queries: SavedQuery;
  views: SavedView;
  /** By the document's id. */
  schemas: SavedSchema;
  /** By program. */
  history: { program: string; ranAt: number };
  /** By `logKey`. */
  editLogs: EditLog;
  /** By `editKey`. */
  edits: StoredEdit;
}

export const SETTINGS_KEY = 'settings';

export const DEFAULT_SETTINGS: Settings = {
  theme: 'system',
  workers: null,
  keepFilesUpTo: 100e6,
  notifications: false,
  linkTabs: false,
};

export function anchorKey({ documentId, path, deleted }: Omit<Anchor, 'source'>): string {
  return JSON.stringify([documentId, ...path, ...(deleted ? [[deleted.logId, deleted.address]] : [])]);
}

export const logKey = ({ source, version }: LogName) => JSON.stringify([source, version]);
export const editKey = ({ id }: Pick<EditLog, 'id'>, position: number) => `${id} ${position}`;

/** Names the bytes and the way that they are read. An index belongs to one of these. */
export function readingRevision({ revision, reading }: Pick<DocumentEntry, 'revision' | 'reading'>): string {
  const { encoding, member } = reading ?? {};
  return (encoding ?? member) === undefined ? revision : JSON.stringify([revision, encoding, member]);
}

export function sourceOf({ origin, name }: DocumentEntry): string {
  if (origin.kind === 'address') return origin.url;
  return origin.kind === 'file' ? origin.fileName : name;
}
