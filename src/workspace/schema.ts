import * as v from 'valibot';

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

/** `source` is the document's address or file name. It outlives the entry, and finds the document again. */
const anchor = { documentId: id, source: v.string(), path };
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

export const savedItems = v.object({
  bookmarks: v.optional(v.array(bookmark), []),
  notes: v.optional(v.array(note), []),
  queries: v.optional(v.array(savedQuery), []),
  views: v.optional(v.array(savedView)),
});

export const command = v.variant('type', [
  v.object({ type: v.literal('add-document'), entry: documentEntry }),
  v.object({ type: v.literal('update-document'), id, patch: v.partial(documentFacts) }),
  v.object({ type: v.literal('remove-document'), id }),
  v.object({ type: v.literal('change-settings'), patch: v.partial(settings) }),
  v.object({ type: v.literal('add-bookmark'), bookmark }),
  v.object({ type: v.literal('remove-bookmark'), documentId: id, path }),
  v.object({ type: v.literal('write-note'), ...anchor, replaces: v.array(id), text: v.optional(noteText) }),
  v.object({ type: v.literal('save-query'), query: savedQuery }),
  v.object({ type: v.literal('remove-query'), id }),
  v.object({ type: v.literal('save-view'), view: savedView }),
  v.object({ type: v.literal('remove-view'), id }),
  v.object({ type: v.literal('record-query'), program: v.string(), at: time }),
  v.object({ type: v.literal('clear-history') }),
  // Tabs of a released version send the field by this name.
  v.object({ type: v.literal('merge'), items: savedItems }),
  v.object({ type: v.literal('erase') }),
]);
