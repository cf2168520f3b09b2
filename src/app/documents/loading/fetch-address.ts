import { randomId } from '../../../common/random-id.ts';
import type { DownloadRequest, Outcome } from '../../../library/download/download.ts';
import type { DownloadProgress } from '../../../library/download/progress.ts';
import { addressId, addressName } from '../../../library/shared/address.ts';
import { checkCandidate } from './check-candidate.ts';
import type { ThisTab } from './load-context.ts';

/** An outcome that is small enough for the hub: bytes that could not be saved are shared instead. */
type Downloaded = Exclude<Outcome, { kind: 'unsaved' }> | { readonly kind: 'unsaved'; readonly why: string };

export type Fetched = Exclude<Downloaded, { kind: 'candidate' }>;

export interface FetchOptions extends Pick<DownloadRequest, 'patient' | 'copyLocalUpTo' | 'unsaved'> {
  readonly signal?: AbortSignal;
}

export const downloadKey = (url: string) => `download:${addressId(url)}`;

/** Brings an address's saved copy up to date, in one tab however many ask. */
export async function fetchAddress(tab: ThisTab, url: string, options: FetchOptions = {}): Promise<Fetched> {
  const id = addressId(url);
  // What the service worker fetched may be good where what the server has now is not.
  await checkCandidate(tab, id, options.signal);
  const fetched = await settle(tab, id, await downloadOnce(tab, url, options), options.signal);
  if (fetched.kind === 'saved') {
    performance.mark('lode:saved');
    void tab.library.askToPersist();
  }
  return fetched;
}

/** Has an address fetched when the connection returns. False if storage does not let it be noted. */
export async function queueAddress({ library, requestHeaders }: ThisTab, url: string): Promise<boolean> {
  const id = addressId(url);
  const needsHeader = requestHeaders.has(id);
  const isQueued = await library.updateRecord(id, { queued: true, needsHeader }).catch(() => false);
  const register = async () => (await library.background()).fetchQueuedWhenOnline();
  // Where Background Sync is missing or turned off, an open tab does the work.
  if (isQueued && !needsHeader) register().catch(() => {});
  return isQueued;
}

async function settle(tab: ThisTab, id: string, downloaded: Downloaded, signal?: AbortSignal): Promise<Fetched> {
  if (downloaded.kind !== 'candidate' && downloaded.kind !== 'elsewhere') return downloaded;
  const failure = await checkCandidate(tab, id, signal);
  if (failure) return { kind: 'failed', failure };
  return downloaded.kind === 'candidate' ? { kind: 'saved' } : downloaded;
}

function downloadOnce(tab: ThisTab, url: string, { signal, ...options }: FetchOptions): Promise<Downloaded> {
  const { library, shared } = tab;
  const id = addressId(url);
  const job = { key: downloadKey(url), verb: 'Downloading', name: addressName(url), documentId: id, signal } as const;
  return tab.jobs.runOnce(job, async ({ signal, report }): Promise<Downloaded> => {
    const onProgress = ({ done, total, head }: DownloadProgress) => {
      report(done, total);
      if (head) shared.set('head', id, head);
    };
    const address = { url, header: tab.requestHeaders.get(id) };
    const request = { address, copyLocalUpTo: tab.workspace.settings.peek().keepFilesUpTo, ...options };
    const outcome = await library
      .download(request, { signal, onProgress })
      .finally(() => shared.set('head', id, undefined));
    if (outcome.kind === 'elsewhere') await library.untilDownloaded(id, signal);
    if (tab.page.isHidden) announceEnd(tab, url, outcome).catch(() => {});
    if (outcome.kind !== 'unsaved') return outcome;
    shared.set('bytes', id, { revision: randomId(), blob: outcome.bytes });
    return { kind: 'unsaved', why: outcome.why };
  });
}

async function announceEnd(tab: ThisTab, url: string, outcome: Downloaded): Promise<void> {
  await (await tab.library.background()).announce(url, await settle(tab, addressId(url), outcome));
}
