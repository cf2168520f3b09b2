import { watch } from '../../common/watch.ts';
import { readSpan } from '../../engine/source/read.ts';
import { fileRevision } from '../../library/shared/file-revision.ts';
import type { LibraryRecord } from '../../library/storage/record.ts';
import { uncheckedCandidate } from '../../library/storage/record.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { DocumentLives } from './document-lives.ts';
import { checkCandidate } from './loading/check-candidate.ts';
import { fetchAddress } from './loading/fetch-address.ts';
import type { ThisTab } from './loading/load-context.ts';
import { loadDocument } from './loading/load-document.ts';

/** Storage may be denied. The user hears of that when it matters: when something is not saved. */
const quietly = (work: Promise<unknown>) => work.catch(() => {});

/** The work on documents and saved copies that no first screen waits for. */
export function startChores(tab: ThisTab, lives: DocumentLives, navigation: Navigation): void {
  const { library, page } = tab;
  quietly(listSharedFiles(tab, navigation));
  quietly(library.sweep());
  quietly(page.sweepTemporaryFiles());
  if (page.isOnline) quietly(fetchQueued(tab, lives));
  page.on('online', () => quietly(fetchQueued(tab, lives)));
  page.on('return', () => quietly(reopenWhatWasSwept(tab, lives)));
  checkCandidates(tab);
  quietly(informServiceWorker(tab));
}

/** Takes in the files that the service worker received from another app, and shows the last. */
async function listSharedFiles({ records, workspace, library }: ThisTab, navigation: Navigation): Promise<void> {
  for (const { id, shared, copy } of records.peek().values()) {
    if (!shared || !copy) continue;
    const { name, lastModified } = shared;
    const origin = { kind: 'file', fileName: name, lastModified } as const;
    const revision = fileRevision({ size: copy.size, lastModified });
    await workspace.addDocument({ id, name, size: copy.size, revision, origin, addedAt: copy.savedAt });
    await library.updateRecord(id, { shared: undefined });
    navigation.navigate({ documentId: id }, { replace: true });
  }
}

async function fetchQueued(tab: ThisTab, lives: DocumentLives): Promise<void> {
  for (const { id, url, queued, needsHeader } of await tab.library.allRecords()) {
    const isLoading = lives.all.peek().get(id)?.phase.activity !== undefined;
    if (!url || !queued || isLoading || (needsHeader && !tab.requestHeaders.has(id))) continue;
    await quietly(fetchAddress(tab, url, { patient: true }));
  }
}

/** A page in the back/forward cache holds no locks, so another tab may have swept away the files that it reads. */
async function reopenWhatWasSwept(tab: ThisTab, lives: DocumentLives): Promise<void> {
  const areKept = await tab.page.areTemporaryFilesKept();
  for (const life of lives.all.peek().values()) {
    const source = life.phase.document?.source;
    if (areKept && (!source || (await quietly(readSpan(source, { start: 0, end: 1 }))))) continue;
    void life.load(async (load) => {
      load.send({ is: 'dropped' });
      if (lives.isOnShow(life)) await loadDocument(tab, load);
    });
  }
}

/** The service worker cannot read what it downloads, and a tab may close before it has. */
function checkCandidates(tab: ThisTab): void {
  const tried = new Set<string>();
  function checkNew(records: ReadonlyMap<string, LibraryRecord>): void {
    for (const record of records.values()) {
      const candidate = uncheckedCandidate(record);
      if (!candidate || tried.has(candidate.revision)) continue;
      tried.add(candidate.revision);
      quietly(checkCandidate(tab, record.id));
    }
  }
  watch(() => tab.records.value, checkNew);
}

/** It cannot reach the workspace, which has the documents' names and the settings. */
async function informServiceWorker({ library, records, workspace: { documents, settings } }: ThisTab): Promise<void> {
  const background = await library.background();
  const wantsNotifications = () => settings.value.notifications;
  watch(wantsNotifications, (on) => quietly(background.setNotifications(on)));
  const saved = () => [...records.value.values()].flatMap(({ id, copy }) => (copy ? id : []));
  const listing = () => JSON.stringify([saved(), documents.value.map(({ name }) => name)]);
  const names = () => new Map(documents.peek().map(({ id, name }) => [id, name]));
  watch(listing, () => quietly(background.updateContentIndex(names)));
}
