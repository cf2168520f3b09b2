import { randomId } from '../../common/random-id.ts';
import type { DownloadRequest, Outcome } from '../../library/download/download.ts';
import type { DownloadProgress } from '../../library/download/progress.ts';
import { libraryPool } from '../../library/library-pool.ts';
import { announce } from '../../library/notifications.ts';
import { addressId, addressName } from '../../library/shared/address.ts';
import { downloadLock } from '../../library/storage/record.ts';
import { runOnce, settings } from '../workspace/connection.ts';
import { checkCandidate } from './check-candidate.ts';
import { askToPersist } from './keep.ts';
import { requestHeaders } from './load.ts';
import { share } from './shared.ts';

/** An outcome that is small enough for the hub: bytes that could not be saved are shared instead. */
type Downloaded = Exclude<Outcome, { kind: 'unsaved' }> | { readonly kind: 'unsaved'; readonly why: string };

export type Fetched = Exclude<Downloaded, { kind: 'candidate' }>;

export const downloadKey = (url: string) => `download:${addressId(url)}`;

export interface FetchOptions extends Pick<DownloadRequest, 'patient' | 'copyLocalUpTo' | 'unsaved'> {
  readonly signal?: AbortSignal;
}

/** Brings an address's saved copy up to date, in one tab however many ask. */
export async function fetchAddress(url: string, options: FetchOptions = {}): Promise<Fetched> {
  const id = addressId(url);
  // What the service worker fetched may be good where what the server has now is not.
  await checkCandidate(id, options.signal);
  const fetched = await settle(id, await downloadOnce(url, options), options.signal);
  if (fetched.kind === 'saved') {
    performance.mark('lode:saved');
    askToPersist();
  }
  return fetched;
}

async function settle(id: string, downloaded: Downloaded, signal?: AbortSignal): Promise<Fetched> {
  if (downloaded.kind !== 'candidate' && downloaded.kind !== 'elsewhere') return downloaded;
  const failure = await checkCandidate(id, signal);
  if (failure) return { kind: 'failed', failure };
  return downloaded.kind === 'candidate' ? { kind: 'saved' } : downloaded;
}

function downloadOnce(url: string, { signal, ...options }: FetchOptions): Promise<Downloaded> {
  const id = addressId(url);
  const job = { key: downloadKey(url), label: `Downloading ${addressName(url)}`, documentId: id, signal };
  return runOnce(job, async ({ signal, report }): Promise<Downloaded> => {
    const onProgress = ({ done, total, head }: DownloadProgress) => {
      report(done, total);
      if (head) share('head', id, head);
    };
    const address = { url, header: requestHeaders.get(id) };
    const request = { address, copyLocalUpTo: settings.peek().keepFilesUpTo, ...options };
    const outcome = await libraryPool
      .call('download', request, { signal, onProgress })
      .finally(() => share('head', id, undefined));
    if (outcome.kind === 'elsewhere') await navigator.locks.request(downloadLock(id), { signal }, () => {});
    if (document.hidden) notify(url, outcome).catch(() => {});
    if (outcome.kind !== 'unsaved') return outcome;
    share('bytes', id, { revision: randomId(), blob: outcome.bytes });
    return { kind: 'unsaved', why: outcome.why };
  });
}

async function notify(url: string, outcome: Downloaded): Promise<void> {
  const registration = await navigator.serviceWorker?.getRegistration();
  if (registration) await announce(registration, url, await settle(addressId(url), outcome));
}
