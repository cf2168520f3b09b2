import { formatAge } from '../../../common/format.ts';
import { messageOf } from '../../../common/message-of.ts';
import { watch } from '../../../common/watch.ts';
import { blobSource } from '../../../engine/source/source.ts';
import type { LocalFile } from '../../../library/download/local-file.ts';
import {
  causeOf,
  explain,
  type Failure,
  isConnectionLost,
  isStorageFailure,
  usesSavedCopy,
} from '../../../library/shared/failure.ts';
import { copySource, type SavedCopy } from '../../../library/storage/record.ts';
import type { DocumentEntry, EditLog } from '../../../workspace/state.ts';
import type { Action } from '../../services/page.ts';
import type { Load } from '../life/document-life.ts';
import type { Fallback, Message } from '../life/document-state.ts';
import { hasUnsavedEdits } from '../versions/versions.ts';
import { checkKey } from './check-candidate.ts';
import type { Fetched, FetchOptions } from './fetch-address.ts';
import { downloadKey, fetchAddress, queueAddress } from './fetch-address.ts';
import { followSavedCopy } from './follow-saved-copy.ts';
import { indexOnce } from './index-document.ts';
import type { Dialog, OpenedAddress, ThisTab } from './load-context.ts';
import { reloadOnChange } from './reload-on-change.ts';
import { findSavedCopy, showSavedCopy } from './saved-copy.ts';
import { showHead, showJobProgress } from './show-progress.ts';
import { tryToFollow } from './try-to-follow.ts';

type Options = Pick<FetchOptions, 'patient' | 'unsaved'>;

/** Network first: shows what the address has now, or else the saved copy, and says which. */
export function loadAddress(tab: ThisTab, load: Load, url: string, options?: Options): Promise<void> {
  return new AddressLoad(tab, load, url).fetch(options);
}

/** One load of an address, and each way that it can turn out. */
class AddressLoad {
  readonly #tab: ThisTab;
  readonly #load: Load;
  readonly #url: string;
  readonly #id: string;

  constructor(tab: ThisTab, load: Load, url: string) {
    this.#tab = tab;
    this.#load = load;
    this.#url = url;
    this.#id = load.life.entry.id;
  }

  async fetch(options: Options = {}): Promise<void> {
    const before = await findSavedCopy(this.#tab, this.#id);
    if (typeof before === 'object' && !options.patient && (await this.#wouldDisplaceEdits(before))) {
      const refresh = this.#offer('Refresh', (next) => next.fetch({ patient: true }));
      this.#tell('info', 'This is the saved copy that you are editing. The address was not asked again.', [refresh]);
      return this.#showCopy(before);
    }
    const fetched = await this.#download(options);
    // The hub may have told of it only while the address was being asked.
    if (this.#tab.shared.get('journal', this.#id))
      return (await this.#tab.follower()).loadFollowed(this.#tab, this.#load);
    if (fetched.kind === 'unsaved') return this.#showUnsaved(fetched.why);
    if (fetched.kind === 'local') return this.#showInPlace(fetched);

    const found = await findSavedCopy(this.#tab, this.#id);
    const copy = typeof found === 'object' ? found : undefined;
    if (fetched.kind !== 'failed' && copy) return this.#showCopy(copy);
    const failure: Failure = fetched.kind === 'failed' ? fetched.failure : { code: 'cancelled' };
    if (copy && usesSavedCopy(failure)) return this.#showCopy(copy, failure);
    await this.#showFailure(failure, copy, before === 'evicted');
  }

  /** Where a server does not name its versions, every visit would bring a new one, which has no edits. */
  async #wouldDisplaceEdits({ version, revision }: SavedCopy): Promise<boolean> {
    if (version?.etag ?? version?.lastModified) return false;
    const { hub } = this.#tab;
    await hub.ready;
    const isOfCopy = (log: EditLog) => log.source === this.#url && log.version.includes(revision);
    return [...hub.table('editLogs').values()].some((log) => isOfCopy(log) && hasUnsavedEdits(hub, log));
  }

  /** Begins another load in this one's place. */
  #next(work: (next: AddressLoad) => Promise<void>): Promise<void> {
    return this.#load.life.load((load) => work(new AddressLoad(this.#tab, load, this.#url)));
  }

  #offer(label: string, work: (next: AddressLoad) => Promise<void>): Action {
    return { label, run: () => this.#next(work) };
  }

  #offerDialog(label: string, dialog: Dialog): Action {
    return { label, run: () => (this.#tab.dialog.value = dialog) };
  }

  #tell(tone: Message['tone'], text: string, actions?: readonly Action[]): void {
    this.#load.send({ is: 'told', message: { tone, text, actions } });
  }

  /** Tells every tab which bytes the document now is, and whether they only stand in for the original. */
  #settleOn(facts: Pick<DocumentEntry, 'size' | 'revision'>, fallback?: Fallback): void {
    this.#load.send({ is: 'described', facts });
    this.#load.send({ is: 'fell-back', fallback });
    this.#tab.workspace.updateDocument(this.#id, facts).catch(() => {});
  }

  /** Shows progress and the first rows while the download runs. A whole document that is on show stays. */
  async #download(options: Options): Promise<Fetched> {
    const [tab, load] = [this.#tab, this.#load];
    const ended = new AbortController();
    const whileDownloading = { ...load, signal: AbortSignal.any([load.signal, ended.signal]) };
    load.send({ is: 'progressed', activity: { verb: 'Requesting' } });
    showJobProgress(tab, whileDownloading, downloadKey(this.#url), 'Downloading');
    showJobProgress(tab, whileDownloading, checkKey(this.#id), 'Indexing');
    if (load.life.phase.is !== 'reloading') {
      const head = () => tab.shared.get('head', this.#id);
      watch(head, (bytes) => bytes && showHead(tab, whileDownloading, blobSource(bytes)), whileDownloading.signal);
    }
    try {
      return await fetchAddress(tab, this.#url, { ...options, signal: load.signal });
    } catch (error) {
      if (load.signal.aborted || messageOf(error) !== undefined) throw error;
      return { kind: 'failed', failure: { code: 'cancelled' } };
    } finally {
      ended.abort();
    }
  }

  async #showCopy(copy: SavedCopy, failure?: Failure): Promise<void> {
    const { size, revision, savedAt } = copy;
    const actions = failure ? this.#waysToNewVersion(failure) : [];
    if (failure && actions.length > 0) this.#tell('warning', explain(failure), actions);
    if (failure && isConnectionLost(failure)) void queueAddress(this.#tab, this.#url);
    this.#settleOn({ size, revision }, failure && { cause: causeOf(failure), savedAt });
    this.#followLibrary(copy);
    try {
      await showSavedCopy(this.#tab, this.#load, copy);
    } finally {
      const isDamaged = this.#load.life.phase.document?.problemCount !== 0;
      if (isDamaged && !this.#load.signal.aborted) await this.#tab.library.doubtCopy(this.#id, copy).catch(() => {});
      // A log's new version is flawed whenever it has a new bad line, or ends in half a line.
      if (!failure || failure.code === 'flawed') await this.#offerToFollow(copySource(copy), copy.version?.etag);
    }
  }

  #offerToFollow(source: OpenedAddress['source'], etag?: string): Promise<void> {
    const [tab, load] = [this.#tab, this.#load];
    return tryToFollow(tab, load, ({ offerAddress }) => offerAddress(tab, load, { url: this.#url, source, etag }));
  }

  /** What the user can do when the server has a new version that did not become the saved copy. */
  #waysToNewVersion(failure: Failure): Action[] {
    if (failure.code === 'flawed') return [this.#offer('Open the new version', (next) => next.#showCandidate(failure))];
    if (!isStorageFailure(failure)) return [];
    const unsaved = this.#offer('Open it without saving', (next) => next.fetch({ unsaved: true }));
    return [unsaved, ...this.#waysToMakeRoom(failure)];
  }

  #waysToMakeRoom({ code }: Failure): Action[] {
    return code === 'storage-full' ? [this.#offerDialog('Open the library', { name: 'library' })] : [];
  }

  /** Shows a version that was turned down. The saved copy stays until the user says otherwise. */
  async #showCandidate(failure: Failure): Promise<void> {
    const { library } = this.#tab;
    const { copy, candidate } = (await library.getRecord(this.#id)) ?? {};
    if (!copy || !candidate) return this.fetch();
    const replace = this.#offer('Replace the saved copy', async (next) =>
      (await library.acceptCandidate(this.#id, candidate)) ? next.#showCopy(candidate) : next.fetch(),
    );
    const back = this.#offer('Back to the saved copy', async (next) => {
      const found = await findSavedCopy(this.#tab, this.#id);
      const isSame = typeof found === 'object' && found.revision === copy.revision;
      return isSame ? next.#showCopy(copy, failure) : next.fetch();
    });
    this.#load.send({ is: 'fell-back', fallback: undefined });
    try {
      await showSavedCopy(this.#tab, this.#load, candidate);
      this.#tell('warning', 'This is the new version, which is not saved.', [back, replace]);
    } catch (error) {
      this.#tell('error', messageOf(error) ?? 'Opening was cancelled.', [back]);
    }
  }

  async #showUnsaved(why: string): Promise<void> {
    const bytes = this.#tab.shared.get('bytes', this.#id);
    if (!bytes) throw new Error('The download was lost with the tab that made it.');
    this.#settleOn({ size: bytes.blob.size, revision: bytes.revision });
    this.#tell('warning', `${this.#load.life.entry.name} is not saved: ${why}`);
    await indexOnce(this.#tab, this.#load, blobSource(bytes.blob));
  }

  async #showInPlace({ size, etag }: LocalFile): Promise<void> {
    const [tab, url] = [this.#tab, this.#url];
    this.#settleOn({ size, revision: etag });
    const isUnchanged = () => tab.library.isStillAt(url, etag).catch(() => true);
    reloadOnChange(tab, this.#load, isUnchanged, (next) => loadAddress(tab, next, url));
    const source = { kind: 'http', url, size, etag } as const;
    await indexOnce(tab, this.#load, source).finally(() => this.#offerToFollow(source, etag));
  }

  async #showFailure(failure: Failure, copy: SavedCopy | undefined, wasEvicted: boolean): Promise<void> {
    const isQueued = isConnectionLost(failure) && (await queueAddress(this.#tab, this.#url));
    const sentences = [
      explain(failure),
      !copy && wasEvicted && 'The browser has removed the saved copy.',
      isQueued && `${this.#load.life.entry.name} is queued, and will be fetched when the connection returns.`,
    ];
    const actions = [this.#offer('Try again', (next) => next.fetch()), ...this.#waysToMakeRoom(failure)];
    if (failure.code === 'unauthorized' || failure.code === 'forbidden') {
      actions.push(this.#offerDialog('Add a header', { name: 'address', url: this.#url }));
    }
    if (copy) {
      const label = `Open the saved copy (${formatAge(copy.savedAt)})`;
      actions.push(this.#offer(label, (next) => next.#showCopy(copy, failure)));
    }
    this.#load.send({ is: 'dropped' });
    this.#load.send({ is: 'fell-back', fallback: undefined });
    this.#tell(failure.code === 'cancelled' ? 'info' : 'error', sentences.filter(Boolean).join(' '), actions);
    this.#followLibrary(copy);
  }

  #followLibrary(known: SavedCopy | undefined): void {
    followSavedCopy(this.#tab, this.#load, known, (copy, failure) =>
      this.#next((next) => next.#showCopy(copy, failure)),
    );
  }
}
