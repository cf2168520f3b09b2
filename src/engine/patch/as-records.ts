import type { JsonDocument } from '../document/json-document.ts';
import { IndexedDocument } from '../input/indexed-document.ts';
import type { InputEngine } from '../input/worker/tasks.ts';

const LINES_NAME = /\.(jsonl|ndjson|ldjson|jsonlines)(\.(gz|zst|bz2|xz|zip))?$/i;

export const isNamedAsLines = (name: string) => LINES_NAME.test(name);

/**
 * The same document with a series of records as its root, even if it has only one. The bytes of such a file do not
 * tell that it is JSON Lines, and a patch must not change its meaning with the number of records.
 */
export function asRecords(engine: InputEngine, document: JsonDocument): JsonDocument {
  if (document.root.kind === 'stream' || !(document instanceof IndexedDocument)) return document;
  const { source, index, findings } = document;
  const records = Object.assign(new IndexedDocument(engine, source, index, findings), document);
  records.becomeStream();
  return records;
}
