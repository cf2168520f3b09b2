import * as v from 'valibot';
import { bytesOfSchema, SCHEMA_LIMITS } from './schema-size.ts';

const id = v.pipe(v.string(), v.nonEmpty());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const time = v.pipe(v.number(), v.finite());
const path = v.pipe(v.array(v.union([v.string(), v.pipe(v.number(), v.safeInteger())])), v.readonly());

const origin = v.variant('kind', [
  v.object({ kind: v.literal('file'), fileName: v.string(), lastModified: time }),
  v.object({ kind: v.literal('text') }),
  v.object({ kind: v.literal('address'), url: v.string() }),
]);

/** What the user chose where Lode would otherwise guess or ask. */
const reading = v.optional(v.object({ encoding: v.optional(v.string()), member: v.optional(v.string()) }));

const documentFacts = v.object({ name: v.string(), size: count, revision: v.string(), origin, reading });
export const documentEntry = v.object({ id, addedAt: time, ...documentFacts.entries });

export const settings = v.object({
  theme: v.picklist(['system', 'light', 'dark']),
  workers: v.nullable(v.pipe(count, v.minValue(1), v.maxValue(64))),
  keepFilesUpTo: count,
  notifications: v.boolean(),
  linkTabs: v.boolean(),
});

/** Set while an edit has deleted a mark's node: the address of its first byte, by which it is known if it comes back. */
const deleted = v.optional(v.object({ logId: id, address: count }));

/** `source` is the document's address or file name. It outlives the entry, and finds the document again. */
const anchor = { documentId: id, source: v.string(), path, deleted };
export const bookmark = v.object({ ...anchor, addedAt: time });
const noteText = v.object({ id, text: v.string(), writtenAt: time });
export const note = v.object({ ...anchor, texts: v.pipe(v.array(noteText), v.nonEmpty()) });
export const savedQuery = v.object({ id, name: v.string(), program: v.string(), savedAt: time });

/** `table` is as a link holds it, and `path` leads to the table's records. */
export const savedView = v.object({
  ...anchor,
  id,
  name: v.string(),
  query: v.string(),
  table: v.string(),
  savedAt: time,
});

/** A document's JSON Schema is the first file. The others are for its `$ref`s. */
export const savedSchema = v.object({
  documentId: id,
  source: v.string(),
  files: v.pipe(
    v.array(v.object({ name: id, text: v.string() })),
    v.nonEmpty(),
    v.maxLength(SCHEMA_LIMITS.files),
    v.check((files) => bytesOfSchema(files) <= SCHEMA_LIMITS.bytes),
    v.readonly(),
  ),
  checksFormats: v.boolean(),
  savedAt: time,
});

export const savedItems = v.object({
  bookmarks: v.optional(v.array(bookmark), []),
  notes: v.optional(v.array(note), []),
  queries: v.optional(v.array(savedQuery), []),
  views: v.optional(v.array(savedView)),
  schemas: v.optional(v.array(savedSchema)),
});

/** Edits belong to one version of one file or address, whichever document shows it. */
export const logName = v.object({ source: v.string(), version: v.string() });

const logFacts = v.object({
  /** The last edit that was in effect when the document was last saved. */
  savedId: v.optional(id),
  /** The last edit that was written over the original, where later ones came too late for that. */
  writtenId: v.optional(id),
  /** The version of the file that these edits were last applied to, and that some did not fit. */
  triedOn: v.optional(v.string()),
});

export const editLog = v.object({
  ...logName.entries,
  ...logFacts.entries,
  id,
  /** Another after every edit, undo and redo. */
  state: id,
  /** The first `count` edits are in effect. Those up to `length` can be redone. */
  count,
  length: count,
  nextAddress: count,
  editedAt: time,
});

export const editSummary = v.object({
  title: v.string(),
  before: v.optional(v.string()),
  after: v.optional(v.string()),
});

export const storedEdit = v.object({
  id,
  at: time,
  change: v.object({
    pieces: v.custom<Float64Array<ArrayBuffer>>((value) => value instanceof Float64Array),
    text: v.custom<Uint8Array<ArrayBuffer>>((value) => value instanceof Uint8Array),
    address: count,
  }),
  /** Only the app reads it. */
  action: v.unknown(),
  summary: editSummary,
  /** Of the first byte of the node that it led to. */
  address: v.optional(count),
});

/** `key` is the mark's `anchorKey`. */
export const markMove = v.object({ key: v.string(), to: v.object({ path, deleted }) });
const seenLog = { of: logName, basedOn: v.optional(id) };

export const command = v.variant('type', [
  v.object({ type: v.literal('add-document'), entry: documentEntry }),
  v.object({ type: v.literal('update-document'), id, patch: v.partial(documentFacts) }),
  v.object({ type: v.literal('remove-document'), id }),
  v.object({ type: v.literal('change-settings'), patch: v.partial(settings) }),
  v.object({ type: v.literal('add-bookmark'), bookmark }),
  v.object({ type: v.literal('remove-bookmark'), documentId: id, path, deleted }),
  v.object({ type: v.literal('write-note'), ...anchor, replaces: v.array(id), text: v.optional(noteText) }),
  v.object({ type: v.literal('save-query'), query: savedQuery }),
  v.object({ type: v.literal('remove-query'), id }),
  v.object({ type: v.literal('save-view'), view: savedView }),
  v.object({ type: v.literal('remove-view'), id }),
  v.object({ type: v.literal('save-schema'), schema: savedSchema }),
  v.object({ type: v.literal('remove-schema'), documentId: id }),
  v.object({ type: v.literal('record-query'), program: v.string(), at: time }),
  v.object({ type: v.literal('clear-history') }),
  v.object({ type: v.literal('add-edit'), ...seenLog, state: id, edit: storedEdit, moves: v.array(markMove) }),
  v.object({ type: v.literal('step-edits'), ...seenLog, state: id, count, moves: v.array(markMove) }),
  v.object({ type: v.literal('remove-edits'), ...seenLog }),
  v.object({ type: v.literal('update-edits'), of: logName, patch: logFacts }),
  // Tabs of a released version send the field by this name.
  v.object({ type: v.literal('merge'), items: savedItems }),
  v.object({ type: v.literal('erase') }),
]);
