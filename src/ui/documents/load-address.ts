import { blobSource } from '../../engine/source/source.ts';
import { isStillAt, type LocalFile } from '../../library/download/local-file.ts';
import {
  causeOf,
  explain,
  type Failure,
  isConnectionLost,
  isStorageFailure,
  usesSavedCopy,
} from '../../library/shared/failure.ts';
import { acceptCandidate, doubtCopy } from '../../library/storage/candidate-verdicts.ts';
import { getRecord } from '../../library/storage/catalog.ts';
import type { SavedCopy } from '../../library/storage/record.ts';
import { messageOf } from '../kit/errors.ts';
import { formatAge } from '../kit/format.ts';
import { updateDocument } from '../workspace/connection.ts';
import { checkKey } from './check-candidate.ts';
import { dialog } from './dialogs.tsx';
import { downloadKey, type Fetched, type FetchOptions, fetchAddress } from './fetch-address.ts';
import { indexOnce } from './index-document.ts';
import { mirrorJob, showHead, watch } from './meanwhile.ts';
import { queueAddress } from './queue.ts';
import { records } from './records.ts';
import { reloadOnChange } from './reload-on-change.ts';
import { findSavedCopy, showSavedCopy } from './saved-copy.ts';
import { shared } from './shared.ts';
import type { Action, DocumentState, Load, Slot } from './slot.ts';

type Options = Pick<FetchOptions, 'patient' | 'unsaved'>;

/** Network first: shows what the address has now, or else the saved copy, and says which. */
export async function loadAddress(load: Load, url: string, options: Options = {}): Promise<void> {
  const before = await findSavedCopy(load.slot.entry.id);
  const fetched = await download(load, url, options);
  if (fetched.kind === 'unsaved') return showUnsaved(load, fetched.why);
  if (fetched.kind === 'local') return showInPlace(load, url, fetched);

  const found = await findSavedCopy(load.slot.entry.id);
  const copy = typeof found === 'object' ? found : undefined;
  if (fetched.kind !== 'failed' && copy) return showCopy(load, copy);
  const failure: Failure = fetched.kind === 'failed' ? fetched.failure : { code: 'cancelled' };
  if (copy && usesSavedCopy(failure)) return showCopy(load, copy, { url, failure });
  await showFailure(load, url, failure, copy ?? (before === 'evicted' ? before : undefined));
}

/** Shows progress and the first rows while the download runs. A whole document that is on show stays. */
async function download(load: Load, url: string, options: Options): Promise<Fetched> {
  const ended = new AbortController();
  const meanwhile = { ...load, signal: AbortSignal.any([load.signal, ended.signal]) };
  load.update({ activity: { verb: 'Requesting' } });
  mirrorJob(meanwhile, downloadKey(url), 'Downloading');
  mirrorJob(meanwhile, checkKey(load.slot.entry.id), 'Indexing');
  if (!load.slot.state.peek().document?.complete) {
    const head = () => shared('head', load.slot.entry.id);
    watch(head, (bytes) => bytes && showHead(meanwhile, blobSource(bytes)), meanwhile.signal);
  }
  try {
    return await fetchAddress(url, { ...options, signal: load.signal });
  } catch (error) {
    if (load.signal.aborted || messageOf(error) !== undefined) throw error;
    return { kind: 'failed', failure: { code: 'cancelled' } };
  } finally {
    ended.abort();
  }
}

async function showCopy(load: Load, copy: SavedCopy, instead?: { url: string; failure: Failure }): Promise<void> {
  const fallback: DocumentState['fallback'] = instead && { cause: causeOf(instead.failure), savedAt: copy.savedAt };
  const actions = instead ? waysToNewVersion(load.slot, instead.url, instead.failure) : [];
  load.update({ fallback });
  if (instead && actions.length > 0) {
    load.update({ message: { tone: 'warning', text: explain(instead.failure), actions } });
  }
  if (instead && isConnectionLost(instead.failure)) void queueAddress(instead.url);
  updateDocument(load.slot.entry.id, { size: copy.size, revision: copy.revision }).catch(() => {});
  followLibrary(load, copy);
  try {
    await showSavedCopy(load, copy);
  } finally {
    const isDamaged = load.slot.state.peek().document?.problemCount !== 0;
    if (isDamaged && !load.signal.aborted) await doubtCopy(load.slot.entry.id, copy).catch(() => {});
  }
}

/** What the user can do when the server has a new version that did not become the saved copy. */
function waysToNewVersion(slot: Slot, url: string, failure: Failure): Action[] {
  if (failure.code === 'flawed') {
    return [{ label: 'Open it anyway', run: () => slot.load((next) => showCandidate(next, url, failure)) }];
  }
  if (!isStorageFailure(failure)) return [];
  const run = () => slot.load((next) => loadAddress(next, url, { unsaved: true }));
  return [{ label: 'Open it without saving', run }, ...(failure.code === 'storage-full' ? [openLibrary] : [])];
}

/** Shows a version that was turned down. The saved copy stays until the user says otherwise. */
async function showCandidate(load: Load, url: string, failure: Failure): Promise<void> {
  const { slot } = load;
  const { copy, candidate } = (await getRecord(slot.entry.id)) ?? {};
  if (!copy || !candidate) return loadAddress(load, url);
  const replace = async (next: Load) =>
    (await acceptCandidate(slot.entry.id, candidate)) ? showCopy(next, candidate) : loadAddress(next, url);
  const goBack = async (next: Load) => {
    const found = await findSavedCopy(slot.entry.id);
    const isSame = typeof found === 'object' && found.revision === copy.revision;
    return isSame ? showCopy(next, copy, { url, failure }) : loadAddress(next, url);
  };
  const back: Action = { label: 'Back to the saved copy', run: () => slot.load(goBack) };
  const actions = [back, { label: 'Replace the saved copy', run: () => slot.load(replace) }];
  load.update({ fallback: undefined });
  try {
    await showSavedCopy(load, candidate);
    load.update({ message: { tone: 'warning', text: 'This is the new version, which is not saved.', actions } });
  } catch (error) {
    const text = messageOf(error) ?? 'Opening was cancelled.';
    load.update({ message: { tone: 'error', text, actions: [back] } });
  }
}

async function showUnsaved(load: Load, why: string): Promise<void> {
  const { entry } = load.slot;
  const bytes = shared('bytes', entry.id);
  if (!bytes) throw new Error('The download was lost with the tab that made it.');
  const facts = { size: bytes.blob.size, revision: bytes.revision };
  const message = { tone: 'warning', text: `${entry.name} is not saved: ${why}` } as const;
  load.update({ entry: { ...entry, ...facts }, fallback: undefined, message });
  updateDocument(entry.id, facts).catch(() => {});
  await indexOnce(load, blobSource(bytes.blob));
}

async function showInPlace(load: Load, url: string, { size, etag }: LocalFile): Promise<void> {
  const { entry } = load.slot;
  load.update({ entry: { ...entry, size, revision: etag }, fallback: undefined });
  updateDocument(entry.id, { size, revision: etag }).catch(() => {});
  reloadOnChange(
    load,
    () => isStillAt(url, etag),
    (next) => loadAddress(next, url),
  );
  await indexOnce(load, { kind: 'http', url, size, etag });
}

const openLibrary: Action = { label: 'Open the library', run: () => (dialog.value = { name: 'library' }) };

async function showFailure(load: Load, url: string, failure: Failure, copy?: SavedCopy | 'evicted'): Promise<void> {
  const { slot } = load;
  const isQueued = isConnectionLost(failure) && (await queueAddress(url));
  const sentences = [
    explain(failure),
    copy === 'evicted' && 'The browser has removed the saved copy.',
    isQueued && `${slot.entry.name} is queued, and will be fetched when the connection returns.`,
  ];
  const actions: Action[] = [{ label: 'Try again', run: () => slot.load((next) => loadAddress(next, url)) }];
  if (failure.code === 'storage-full') actions.push(openLibrary);
  if (failure.code === 'unauthorized' || failure.code === 'forbidden') {
    actions.push({ label: 'Add a header', run: () => (dialog.value = { name: 'address', url }) });
  }
  if (typeof copy === 'object') {
    const run = () => slot.load((next) => showCopy(next, copy, { url, failure }));
    actions.push({ label: `Open the saved copy (${formatAge(copy.savedAt)})`, run });
  }
  const tone = failure.code === 'cancelled' ? 'info' : 'error';
  const message = { tone, text: sentences.filter(Boolean).join(' '), actions } as const;
  load.update({ document: undefined, fallback: undefined, message });
  followLibrary(load, typeof copy === 'object' ? copy : undefined);
}

/** Shows what another tab or the service worker has just found: a new copy, an unchanged one, or a flawed version. */
function followLibrary({ slot, signal }: Load, known: SavedCopy | undefined): void {
  const since = Date.now();
  const newFlaw = () => {
    const { candidate } = records.value.get(slot.entry.id) ?? {};
    return candidate && candidate.savedAt > since ? candidate.flaw : undefined;
  };
  const tell = (flaw: string | undefined) => {
    const { origin } = slot.entry;
    if (flaw === undefined || !known || origin.kind !== 'address') return;
    void slot.load((next) => showCopy(next, known, { url: origin.url, failure: { code: 'flawed', flaw } }));
  };
  watch(newFlaw, tell, signal);
  const freshCopy = () => {
    const { copy, checkedAt = 0 } = records.value.get(slot.entry.id) ?? {};
    const { fallback, document, activity } = slot.state.peek();
    const isNews = copy?.revision !== known?.revision || fallback || !(document ?? activity);
    return checkedAt > since && isNews ? copy : undefined;
  };
  watch(freshCopy, (copy) => copy && slot.load((next) => showCopy(next, copy)), signal);
}
