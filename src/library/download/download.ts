import { addressId } from '../shared/address.ts';
import { DownloadError, type Failure, isConnectionLost } from '../shared/failure.ts';
import { getRecord, putRecord, updateRecord } from '../storage/catalog.ts';
import { storageFailure, whyNotSaved } from '../storage/explain-storage.ts';
import { savedFile, sweepLibrary } from '../storage/files.ts';
import { downloadLock, type LibraryRecord, type SavedCopy, uncheckedCandidate } from '../storage/record.ts';
import type { Patience, Transfer } from './attempt.ts';
import { completeDraft } from './complete-draft.ts';
import { BlobDraft } from './draft.ts';
import type { LocalFile } from './local-file.ts';
import { type DownloadProgress, ProgressReporter } from './progress.ts';
import { StoredDraft } from './stored-draft.ts';

/** Someone who has a saved copy should not be kept waiting for a fresh one. */
const BRISK: Patience = { headersMs: 4000, stallMs: 5000 };
const PATIENT: Patience = { headersMs: 120_000, stallMs: 20_000 };

export interface DownloadRequest extends Pick<Transfer, 'address' | 'copyLocalUpTo'> {
  /** Waits for a slow server even though there is a saved copy. */
  readonly patient?: boolean;
  /** Gives way to any other download of the address, where by default it takes that one over. */
  readonly background?: boolean;
  /** Leaves the library alone, and gives the bytes. */
  readonly unsaved?: boolean;
}

export interface DownloadContext {
  readonly signal: AbortSignal;
  progress(progress: DownloadProgress): void;
}

export type Outcome =
  | { readonly kind: 'saved' | 'unchanged' }
  /** A new version lies beside the saved copy, for a tab to check. */
  | { readonly kind: 'candidate' }
  /** The service worker or a tab is downloading the address. */
  | { readonly kind: 'elsewhere' }
  | { readonly kind: 'unsaved'; readonly bytes: Blob; readonly why: string }
  | LocalFile
  | { readonly kind: 'failed'; readonly failure: Failure };

/** Downloads what an address has now, unless the library has it. Cancelling rejects, and leaves no draft behind. */
export async function download(request: DownloadRequest, context: DownloadContext): Promise<Outcome> {
  const id = addressId(request.address.url);
  const outcome = await (request.unsaved
    ? downloadUnsaved(request, context, 'storage could not take it.')
    : downloadAsStorageAllows(id, request, context));
  const stillWaiting = outcome.kind === 'elsewhere' || (outcome.kind === 'failed' && isConnectionLost(outcome.failure));
  if (!stillWaiting) await updateRecord(id, { queued: false }, ({ queued }) => queued === true).catch(() => {});
  return outcome;
}

/** If storage fails, the saved copy stands in. With none, a tab gets the bytes themselves. */
async function downloadAsStorageAllows(
  id: string,
  request: DownloadRequest,
  context: DownloadContext,
): Promise<Outcome> {
  try {
    return await downloadUnderLock(id, request, context);
  } catch (storageError) {
    context.signal.throwIfAborted();
    if (request.background || (await hasCopy(id).catch(() => false))) {
      return { kind: 'failed', failure: storageFailure(storageError) };
    }
    return downloadUnsaved(request, context, whyNotSaved(storageError));
  }
}

async function hasCopy(id: string): Promise<boolean> {
  const copy = (await getRecord(id))?.copy;
  return copy !== undefined && (await savedFile(id, copy)) !== undefined;
}

async function downloadUnderLock(id: string, request: DownloadRequest, context: DownloadContext): Promise<Outcome> {
  if (!(await getRecord(id))?.url) await putRecord(id, { url: request.address.url });
  const takenOver = new AbortController();
  const options: LockOptions = request.background ? { ifAvailable: true } : { steal: true };
  const work = async (lock: Lock | null): Promise<Outcome> => {
    const record = lock && (await getRecord(id));
    return record ? downloadSaved(record, request, context, takenOver.signal) : { kind: 'elsewhere' };
  };
  return new Promise((resolve, reject) => {
    // The request rejects at once when its lock is stolen, while the work runs on until it is told.
    navigator.locks
      .request(downloadLock(id), options, (lock) => work(lock).then(resolve, reject))
      .catch((error) => (error.name === 'AbortError' ? takenOver.abort() : reject(error)));
  });
}

async function downloadSaved(
  record: LibraryRecord,
  { patient, background, ...request }: DownloadRequest,
  context: DownloadContext,
  takenOver: AbortSignal,
): Promise<Outcome> {
  const latest = await latestDownload(record);
  const patience = latest && !patient && !background ? BRISK : PATIENT;
  const signal = AbortSignal.any([context.signal, takenOver]);
  const draft = await StoredDraft.open(record);
  try {
    // Some links work only once, so storage that cannot be written is found out before the request.
    if (!latest && !draft.version) await draft.restart({});
    const ending = await run({ ...request, saved: latest?.version, patience, draft, signal }, context);
    if (ending === 'complete') {
      await draft.commit(latest ? 'candidate' : 'copy');
      return { kind: latest ? 'candidate' : 'saved' };
    }
    await draft.discard().catch(() => {});
    if (ending !== 'unchanged') return ending;
    await updateRecord(record.id, { checkedAt: Date.now() }).catch(() => {});
    return { kind: 'unchanged' };
  } catch (error) {
    if (takenOver.aborted) return { kind: 'elsewhere' };
    if (!(error instanceof DownloadError && draft.version?.rangeValidator)) await draft.discard().catch(() => {});
    return asOutcome(error);
  } finally {
    draft.close();
    void sweepLibrary().catch(() => {});
  }
}

/** The version to ask about. A flawed one is dropped: it may have been cut short, and have the whole one's `ETag`. */
async function latestDownload(record: LibraryRecord): Promise<SavedCopy | undefined> {
  const { id, copy, candidate } = record;
  if (candidate?.flaw !== undefined) {
    await updateRecord(id, { candidate: undefined });
    await sweepLibrary();
  }
  if (!copy || !(await savedFile(id, copy))) return undefined;
  const unchecked = uncheckedCandidate(record);
  return unchecked && (await savedFile(id, unchecked)) ? unchecked : copy;
}

async function downloadUnsaved(request: DownloadRequest, context: DownloadContext, why: string): Promise<Outcome> {
  const draft = new BlobDraft();
  try {
    const ending = await run({ ...request, patience: PATIENT, draft, signal: context.signal }, context);
    return typeof ending === 'object' ? ending : { kind: 'unsaved', bytes: await draft.bytes(), why };
  } catch (error) {
    return asOutcome(error);
  }
}

async function run(transfer: Transfer, { progress }: DownloadContext) {
  const reporter = new ProgressReporter(progress);
  await reporter.recall(await transfer.draft.bytes());
  return completeDraft({ ...transfer, onChunk: reporter.onChunk }).finally(() => reporter.stop());
}

function asOutcome(error: unknown): Outcome {
  if (error instanceof DownloadError) return { kind: 'failed', failure: error.failure };
  throw error;
}
