// For code that must not load the rest of editing.
import type { JsonDocument } from '../document/json-document.ts';
import type { EditedDocument } from './edited-document.ts';

export const isEdited = (document: JsonDocument): document is EditedDocument => 'original' in document;

/** The same for all versions of a document. */
export const originalOf = (document: JsonDocument) => (isEdited(document) ? document.original : document);
