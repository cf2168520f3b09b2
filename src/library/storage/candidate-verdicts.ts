/** Verdicts on downloads. Each does nothing, and gives false, if a later download has taken the place of its own. */
import { updateRecord } from './catalog.ts';
import { sweepLibrary } from './files.ts';
import { type Candidate, hasStatedLength, type LibraryRecord, type SavedCopy } from './record.ts';

const stillHas =
  ({ path }: Candidate) =>
  (record: LibraryRecord) =>
    record.candidate?.path === path;

export async function acceptCandidate(id: string, candidate: Candidate): Promise<boolean> {
  const { flaw: _, ...copy } = candidate;
  const fields = { copy: { ...copy, accepted: true }, checkedAt: Date.now(), candidate: undefined, index: undefined };
  const isAccepted = await updateRecord(id, fields, stillHas(candidate));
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
