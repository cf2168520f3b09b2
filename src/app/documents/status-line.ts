import { formatAge, formatBytes, formatCount, formatDuration } from '../../common/format.ts';
import { visible } from '../../common/visible-text.ts';
import { encodingName } from '../../engine/input/shared/encodings.ts';
import type { DocumentEntry } from '../../workspace/state.ts';
import type { DocumentState } from './life/document-state.ts';
import type { ThisTab } from './loading/load-context.ts';

/** The saved copy, if it is of the document as it is now. An address's latest copy always is. */
export function copyOf({ records }: Pick<ThisTab, 'records'>, { id, origin, revision }: DocumentEntry) {
  const copy = records.value.get(id)?.copy;
  return origin.kind === 'address' || copy?.revision === revision ? copy : undefined;
}

/** A line about a document in a list: "200 MB · saved 2 h ago". That is its offline copy, which must not pass for its edits. */
export function listLine(tab: ThisTab, entry: DocumentEntry, now: number, hasUnsavedEdits: boolean): string {
  const size = tab.shared.get('journal', entry.id)?.size ?? copyOf(tab, entry)?.size ?? entry.size;
  const state = hasUnsavedEdits && !tab.jobs.runningFor(entry.id) ? 'unsaved edits' : describeKeeping(tab, entry, now);
  return [size > 0 && formatBytes(size), state].filter(Boolean).join(' · ');
}

function describeKeeping(tab: ThisTab, entry: DocumentEntry, now: number): string {
  const job = tab.jobs.runningFor(entry.id);
  if (job) {
    const { done = 0, total } = job.progress ?? {};
    const verb = job.verb?.toLowerCase() ?? 'working';
    return total ? `${verb} ${Math.round((100 * done) / total)}%` : verb;
  }
  const copy = copyOf(tab, entry);
  if (copy) return `saved ${formatAge(copy.savedAt, now)}`;
  return tab.records.value.get(entry.id)?.queued ? 'queued' : 'not kept offline';
}

/** The status bar's line: "Indexing big.json", or "Indexed 1.0 GB (151 MB as gzip) in 4.2 s". */
export function statusLine({ entry, phase, following }: DocumentState): string {
  if (phase.activity) return `${phase.activity.verb} ${visible(entry.name)}`;
  if (phase.is !== 'ready') return '';
  if (following?.status) return following.status;
  const { document, indexMs } = phase;
  const { containers, encoding } = document.format;
  const stored = containers[0] ?? (encoding === 'utf-8' ? undefined : encodingName(encoding));
  const size = document.parts
    ? `${formatBytes(document.source.size)} of ${formatCount(document.parts.length, 'file')}`
    : stored
      ? `${formatBytes(document.source.size)} (${formatBytes(entry.size)} as ${stored})`
      : formatBytes(entry.size);
  return `Indexed ${size}${indexMs === undefined ? '' : ` in ${formatDuration(indexMs)}`}`;
}
