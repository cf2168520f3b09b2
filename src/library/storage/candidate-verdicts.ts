/** Verdicts on downloads. Each does nothing, and gives false, if a later download has taken the place of its own. */
import { changeRecord, getRecord, updateRecord } from './catalog.ts';
import { savedFile, sweepLibrary } from './files.ts';
import { type Candidate, hasStatedLength, type LibraryRecord, type SavedCopy } from './record.ts';
import { haveSameBytes } from './same-bytes.ts';

const stillHas =
  ({ path }: Candidate) =>
  (record: LibraryRecord) =>
    record.candidate?.path === path;

/** Where a server does not name its versions, every refresh brings the bytes again, changed or not. */
async function isNews(id: string, copy: SavedCopy, candidate: Candidate): Promise<boolean> {
  const [saved, next] = [await savedFile(id, copy), await savedFile(id, candidate)];
  return saved !== undefined && next !== undefined && !(await haveSameBytes(saved, next));
}

export async function acceptCandidate(id: string, candidate: Candidate): Promise<boolean> {
  const { flaw: _, ...copy } = candidate;
  const before = await getRecord(id);
  const displaced = before?.keepPrevious && before.copy && (await isNews(id, before.copy, candidate)) && before.copy;
  const fields = { copy: { ...copy, accepted: true }, checkedAt: Date.now(), candidate: undefined, index: undefined };
  const isAccepted = await changeRecord(id, (record) => {
    if (!record || !stillHas(candidate)(record)) return undefined;
    return { ...record, ...fields, ...(record.keepPrevious && displaced && { previous: displaced }) };
  });
  void sweepLibrary().catch(() => {});
  return isAccepted;
}

export function rejectCandidate(id: string, candidate: Candidate, flaw: string): Promise<boolean> {
  return updateRecord(id, { candidate: { ...candidate, flaw } }, stillHas(candidate));
}

/**
 * For a damaged first download, which had no copy to be checked against. If it may only have been cut short, it loses
 * its validators, or else the server would call it unchanged for ever.
 */
export async function doubtCopy(id: string, copy: SavedCopy): Promise<boolean> {
  const { contentType, etag, lastModified } = copy.version ?? {};
  if (copy.accepted || hasStatedLength(copy) || !(etag ?? lastModified)) return false;
  return updateRecord(id, { copy: { ...copy, version: { contentType } } }, (record) => record.copy?.path === copy.path);
}
