import { LIMITS, LimitError } from '../../../document/limits.ts';
import type { ArchiveEntry } from '../../shared/wrapping.ts';

/** What zip and tar have in common. */
export interface Archive<Entry extends ArchiveEntry> {
  readonly entries: readonly Entry[];
  /** Set if it is damaged, so that files may be missing. */
  readonly flaw?: string;
  /** The first bytes of a file, or none if they cannot be had. */
  peek(entry: Entry): Promise<Uint8Array>;
}

export const PEEK_BYTES = 1024;

/** Nothing in the archive can be opened. The message says why. */
export class ArchiveError extends Error {}

export function checkEntryCount(count: number): void {
  if (count <= LIMITS.archiveFiles) return;
  const limit = LIMITS.archiveFiles.toLocaleString('en');
  throw new LimitError(`This archive holds more than the limit of ${limit} files. Extract the one that you need.`);
}
