import { checkVersion } from '../../../library/check-version.ts';
import type { Failure } from '../../../library/shared/failure.ts';
import { storageFailure } from '../../../library/storage/explain-storage.ts';
import type { Candidate, SavedCopy } from '../../../library/storage/record.ts';
import { copySource, hasStatedLength, uncheckedCandidate } from '../../../library/storage/record.ts';
import { readingRevision } from '../../../workspace/state.ts';
import type { SharedWork } from '../../workspace/jobs.ts';
import type { ThisTab } from './load-context.ts';

export const checkKey = (id: string) => `check:${id}`;

/**
 * Has one tab read a document's candidate, if it has one, and make it the saved copy if it is good. Gives the reason
 * if a new version is left beside the copy.
 */
export async function checkCandidate(tab: ThisTab, id: string, signal?: AbortSignal): Promise<Failure | undefined> {
  for (;;) {
    const record = await tab.library.getRecord(id).catch(() => undefined);
    if (!record?.candidate) return undefined;
    if (!uncheckedCandidate(record)) return { code: 'flawed', flaw: record.candidate.flaw };
    await tab.workspace.ready;
    const name = tab.workspace.entryOf(id)?.name ?? 'a download';
    const job = { key: checkKey(id), verb: 'Checking', name, documentId: id, signal } as const;
    const failure = await tab.jobs.runOnce(job, (work) => check(tab, id, work).catch(storageFailure));
    if (failure) return failure;
  }
}

async function check(tab: ThisTab, id: string, work: SharedWork): Promise<undefined> {
  const { library } = tab;
  const record = await library.getRecord(id);
  const candidate = uncheckedCandidate(record);
  if (!candidate) return;
  // The service worker may download a later version meanwhile, and would sweep this one away.
  const lock = library.holdFile(candidate.path);
  try {
    if (!(await library.hasFile(id, candidate))) return;
    if (record?.copy && (await library.hasFile(id, record.copy))) await judge(tab, id, candidate, record.copy, work);
    else await library.acceptCandidate(id, candidate);
  } finally {
    lock.close();
  }
}

async function judge(tab: ThisTab, id: string, candidate: Candidate, copy: SavedCopy, { signal, report }: SharedWork) {
  const { engine, library, shared, workspace } = tab;
  const reading = workspace.entryOf(id)?.reading;
  const verdict = await checkVersion(
    engine,
    { next: copySource(candidate), hasStatedLength: hasStatedLength(candidate), saved: copySource(copy) },
    {
      ...reading,
      signal,
      onUnpack: ({ done, total }) => report(done, total),
      onProgress: ({ indexedBytes, source }) => report(indexedBytes, source.size),
    },
  );
  if ('flaw' in verdict) return void (await library.rejectCandidate(id, candidate, verdict.flaw));

  // The check has made the index, so nobody needs to scan the new copy again.
  const blob = new Blob([verdict.document.serialize()]);
  await verdict.document.close();
  const revision = readingRevision({ revision: candidate.revision, reading });
  if (blob.size > 0) shared.set('index', id, { revision, blob });
  const isAccepted = await library.acceptCandidate(id, candidate);
  if (isAccepted && blob.size > 0) library.saveIndex({ id, revision, bytes: blob }).catch(() => {});
}
