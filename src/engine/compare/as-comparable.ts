import type { JsonDocument } from '../document/json-document.ts';
import type { InputEngine } from '../input/worker/tasks.ts';
import { asRecords, isNamedAsLines } from '../patch/as-records.ts';

export interface Named {
  readonly document: JsonDocument;
  /** That of its file, if it has one. */
  readonly name: string;
}

/**
 * The bytes of JSON Lines with one record do not tell what they are. Such a document is taken as a series if it is named
 * like one, or if the other is one. `forPatch` leaves the old one as `lode patch` would take it.
 */
export function asComparable(engine: InputEngine, old: Named, now: Named, { forPatch = false } = {}) {
  const byName = ({ document, name }: Named) =>
    isNamedAsLines(document.format.member ?? name) ? asRecords(engine, document) : document;
  const byOther = (own: JsonDocument, other: JsonDocument) =>
    other.root.kind === 'stream' && own.root.kind !== 'array' ? asRecords(engine, own) : own;
  const [before, after] = [byName(old), byName(now)];
  return [forPatch ? before : byOther(before, after), byOther(after, before)] as const;
}
