import { addressId } from '../address.ts';
import { getRecord, putRecord, updateRecord } from '../storage/catalog.ts';
import { isStorageFull, whyNotSaved } from '../storage/explain-storage.ts';
import { savedFile, sweepLibrary } from '../storage/files.ts';
import { downloadLock, type LibraryRecord } from '../storage/record.ts';
import type { Patience, Transfer } from './attempt.ts';
import { completeDraft } from './complete-draft.ts';
import { BlobDraft, type Draft } from './draft.ts';
import { DownloadError, type Failure, isConnectionLost } from './failure.ts';
import type { LocalFile } from './local-file.ts';
import { looksWhole } from './looks-whole.ts';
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
}

export interface DownloadContext {
  readonly signal: AbortSignal;
  progress(progress: DownloadProgress): void;
}

export type Outcome =
  /** `elsewhere`: the service worker or a tab is downloading the address. */
  | { readonly kind: 'saved' | 'unchanged' | 'elsewhere' }
  | { readonly kind: 'unsaved'; readonly bytes: Blob; readonly why: string }
  | LocalFile
  | { readonly kind: 'failed'; readonly failure: Failure };

/** Brings an address's saved copy up to date. Cancelling rejects, and leaves no draft behind. */
export async function download(request: DownloadRequest, context: DownloadContext): Promise<Outcome> {
  const id = addressId(request.address.url);
  try {
    await navigator.storage.getDirectory();
    await putRecord(id, { url: request.address.url });
  } catch (error) {
    if (!isStorageFull(error)) return downloadUnsaved(request, context, whyNotSaved(error)).catch(asOutcome);
    return asOutcome(error);
  }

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
      .catch(() => takenOver.abort());
  });
}

async function downloadSaved(
  record: LibraryRecord,
  { patient, background, ...request }: DownloadRequest,
  context: DownloadContext,
  takenOver: AbortSignal,
): Promise<Outcome> {
  const old = record.copy && (await savedFile(record.id, record.copy));
  const saved = old && record.copy?.version;
  const patience = old && !patient && !background ? BRISK : PATIENT;
  const signal = AbortSignal.any([context.signal, takenOver]);
  const draft = await StoredDraft.open(record);
  let outcome: Outcome;
  try {
    const ending = await run({ ...request, saved, patience, draft, signal }, context);
    if (ending === 'complete' && old && (await isCutShort(draft, old))) throw new DownloadError('broken');
    await (ending === 'complete' ? draft.commit() : draft.discard());
    if (ending === 'unchanged') await updateRecord(record.id, { checkedAt: Date.now() }).catch(() => {});
    outcome = typeof ending === 'object' ? ending : { kind: ending === 'complete' ? 'saved' : 'unchanged' };
  } catch (error) {
    if (takenOver.aborted) return { kind: 'elsewhere' };
    if (!(error instanceof DownloadError && draft.version?.rangeValidator)) await draft.discard();
    outcome = asOutcome(error);
  } finally {
    draft.release();
  }
  const stillWaiting = outcome.kind === 'failed' && isConnectionLost(outcome.failure);
  if (!stillWaiting) await updateRecord(record.id, { queued: false }, ({ queued }) => queued === true);
  void sweepLibrary().catch(() => {});
  return outcome;
}

async function downloadUnsaved(request: DownloadRequest, context: DownloadContext, why: string): Promise<Outcome> {
  const draft = new BlobDraft();
  const ending = await run({ ...request, patience: PATIENT, draft, signal: context.signal }, context);
  return typeof ending === 'object' ? ending : { kind: 'unsaved', bytes: await draft.bytes(), why };
}

async function run(transfer: Transfer, { progress }: DownloadContext) {
  const reporter = new ProgressReporter(progress);
  await reporter.recall(await transfer.draft.bytes());
  return completeDraft({ ...transfer, onChunk: reporter.onChunk }).finally(() => reporter.stop());
}

/** A body of no stated length can end early without a sign. Such a body does not replace a copy that looks whole. */
async function isCutShort(draft: Draft, old: Blob): Promise<boolean> {
  return !draft.version?.length && (await looksWhole(old)) && !(await looksWhole(await draft.bytes()));
}

function asOutcome(error: unknown): Outcome {
  if (isStorageFull(error)) return { kind: 'failed', failure: { code: 'storage-full' } };
  if (error instanceof DownloadError) return { kind: 'failed', failure: error.failure };
  throw error;
}
