import { formatAge, formatBytes } from '../kit/format.ts';
import { type DocumentEntry, jobs } from '../workspace/connection.ts';
import { minute } from './minute.ts';
import { records } from './records.ts';

/** The saved copy, if it is of the document as it is now. An address's latest copy always is. */
export function copyOf({ id, origin, revision }: DocumentEntry) {
  const copy = records.value.get(id)?.copy;
  return origin.kind === 'address' || copy?.revision === revision ? copy : undefined;
}

/** A line about a document: "200 MB · saved 2 h ago". */
export function standingOf(entry: DocumentEntry): string {
  const size = copyOf(entry)?.size ?? entry.size;
  return [size > 0 && formatBytes(size), stateOf(entry)].filter(Boolean).join(' · ');
}

function stateOf(entry: DocumentEntry): string {
  const job = jobs.value.find(({ documentId }) => documentId === entry.id);
  if (job) {
    const { done = 0, total } = job.progress ?? {};
    const verb = job.label.slice(0, job.label.indexOf(' ')).toLowerCase();
    return total ? `${verb} ${Math.round((100 * done) / total)}%` : verb;
  }
  const copy = copyOf(entry);
  if (copy) return `saved ${formatAge(copy.savedAt, minute.value)}`;
  return records.value.get(entry.id)?.queued ? 'queued' : 'not kept offline';
}
