import { updateContentIndex } from '../../library/content-index.ts';
import { fileRevision } from '../../library/shared/file-revision.ts';
import { putNotifications, updateRecord } from '../../library/storage/catalog.ts';
import { sweepLibrary } from '../../library/storage/files.ts';
import { type LibraryRecord, uncheckedCandidate } from '../../library/storage/record.ts';
import { sweepTemporaryFiles } from '../../platform/browser/temporary-files.ts';
import { navigate } from '../shell/location.ts';
import { addDocument, documents, settings } from '../workspace/connection.ts';
import { reopenWhatWasSwept } from './after-return.ts';
import { checkCandidate } from './check-candidate.ts';
import { watch } from './meanwhile.ts';
import { fetchQueued } from './queue.ts';
import { records } from './records.ts';

/** Storage may be denied. The user hears of that when it matters: when something is not saved. */
const quietly = (work: Promise<unknown>) => work.catch(() => {});

/** The library's work that no first screen waits for. */
export function startUpkeep(): void {
  quietly(listSharedFiles());
  quietly(sweepLibrary());
  quietly(sweepTemporaryFiles());
  if (navigator.onLine) quietly(fetchQueued());
  addEventListener('pageshow', ({ persisted }) => persisted && quietly(reopenWhatWasSwept()));
  addEventListener('online', () => quietly(fetchQueued()));
  watch(
    () => settings.value.notifications,
    (on) => quietly(putNotifications(on)),
  );
  checkCandidates();
  quietly(listInContentIndex());
}

/** The service worker cannot read what it downloads, and a tab may close before it has. */
function checkCandidates(): void {
  const tried = new Set<string>();
  watch(
    () => records.value,
    (all) => {
      for (const record of all.values()) {
        const candidate = uncheckedCandidate(record);
        if (!candidate || tried.has(candidate.revision)) continue;
        tried.add(candidate.revision);
        quietly(checkCandidate(record.id));
      }
    },
  );
}

async function listInContentIndex(): Promise<void> {
  const registration = await navigator.serviceWorker.ready;
  const saved = () => [...records.value.values()].flatMap(({ id, copy }) => (copy ? id : []));
  const listing = () => JSON.stringify([saved(), documents.value.map(({ name }) => name)]);
  const names = () => new Map(documents.peek().map(({ id, name }) => [id, name]));
  watch(listing, () => quietly(updateContentIndex(registration, names)));
}

/** Takes in the files that the service worker received from another app, and shows the last. */
async function listSharedFiles(): Promise<void> {
  const received = [...records.peek().values()].filter(({ shared }) => shared);
  for (const record of received) await listSharedFile(record);
}

async function listSharedFile({ id, shared, copy }: LibraryRecord): Promise<void> {
  if (!shared || !copy) return;
  const { name, lastModified } = shared;
  const origin = { kind: 'file', fileName: name, lastModified } as const;
  const revision = fileRevision({ size: copy.size, lastModified });
  await addDocument({ id, name, size: copy.size, revision, origin, addedAt: copy.savedAt });
  await updateRecord(id, { shared: undefined });
  navigate({ documentId: id }, { replace: true });
}
