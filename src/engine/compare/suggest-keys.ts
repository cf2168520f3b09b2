import type { JsonDocument } from '../document/json-document.ts';
import { sizeOf } from '../source/source.ts';
import { findRecordLists, isList, samplesOf } from './find-record-lists.ts';
import type { CompareEngine } from './worker/tasks.ts';

/** The jq paths of fields that could be the key of the largest list of records, the likeliest first. */
export async function suggestKeys(
  engine: CompareEngine,
  old: JsonDocument,
  now: JsonDocument,
  { signal }: { signal?: AbortSignal } = {},
): Promise<string[]> {
  const documents = { old, new: now };
  const lists = await findRecordLists(documents, { isKeyed: true, signal });
  const [largest] = lists.sort((a, b) => sizeOf(b.nodes.new) - sizeOf(a.nodes.new));
  return largest && isList(largest.nodes.old) ? engine.call('findKeys', samplesOf(documents, largest), { signal }) : [];
}
