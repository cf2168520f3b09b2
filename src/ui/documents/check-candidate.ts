import type { JsonDocument } from '../../engine/document/json-document.ts';
import { checkVersion } from '../../library/check-version.ts';
import { libraryPool } from '../../library/library-pool.ts';
import type { Failure } from '../../library/shared/failure.ts';
import { acceptCandidate, rejectCandidate } from '../../library/storage/candidate-verdicts.ts';
import { getRecord } from '../../library/storage/catalog.ts';
import { storageFailure } from '../../library/storage/explain-storage.ts';
import { savedFile } from '../../library/storage/files.ts';
import {
  type Candidate,
  copySource,
  fileLock,
  hasStatedLength,
  uncheckedCandidate,
} from '../../library/storage/record.ts';
import { readingRevision } from '../../workspace/state.ts';
import { type DocumentEntry, documents, ready, runOnce, type SharedWork } from '../workspace/connection.ts';
import { engine } from './engine.ts';
import { share } from './shared.ts';

export const checkKey = (id: string) => `check:${id}`;

/**
 * Has one tab read a document's candidate, if it has one, and make it the saved copy if it is good. Gives the reason
 * if a new version is left beside the copy.
 */
export async function checkCandidate(id: string, signal?: AbortSignal): Promise<Failure | undefined> {
  for (;;) {
    const record = await getRecord(id).catch(() => undefined);
    if (!record?.candidate) return undefined;
    if (!uncheckedCandidate(record)) return { code: 'flawed', flaw: record.candidate.flaw };
    await ready;
    const entry = documents.peek().find((listed) => listed.id === id);
    const job = { key: checkKey(id), label: `Checking ${entry?.name ?? 'a download'}`, documentId: id, signal };
    const failure = await runOnce(job, (work) => check(id, entry, work).catch(storageFailure));
    if (failure) return failure;
  }
}

async function check(id: string, entry: DocumentEntry | undefined, { signal, report }: SharedWork): Promise<undefined> {
  const record = await getRecord(id);
  const candidate = uncheckedCandidate(record);
  if (!candidate) return;
  // The service worker may download a later version meanwhile, and would sweep this one away.
  await navigator.locks.request(fileLock(candidate.path), { mode: 'shared', signal }, async () => {
    if (!(await savedFile(id, candidate))) return;
    if (!record?.copy || !(await savedFile(id, record.copy))) return acceptCandidate(id, candidate);
    const verdict = await checkVersion(
      engine,
      { next: copySource(candidate), hasStatedLength: hasStatedLength(candidate), saved: copySource(record.copy) },
      {
        ...entry?.reading,
        signal,
        onUnpack: ({ done, total }) => report(done, total),
        onProgress: ({ indexedBytes, source }) => report(indexedBytes, source.size),
      },
    );
    if ('flaw' in verdict) return rejectCandidate(id, candidate, verdict.flaw);
    await accept(id, entry, candidate, verdict.document).finally(() => verdict.document.close());
  });
}

/** The check has made the index, so nobody needs to scan the new copy again. */
async function accept(id: string, entry: DocumentEntry | undefined, candidate: Candidate, document: JsonDocument) {
  const blob = new Blob([document.serialize()]);
  const revision = readingRevision({ ...entry, revision: candidate.revision });
  if (blob.size > 0) share('index', id, { revision, blob });
  if ((await acceptCandidate(id, candidate)) && blob.size > 0) {
    libraryPool.call('saveIndex', { id, revision, bytes: blob }).catch(() => {});
  }
}
