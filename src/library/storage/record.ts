import type { FileSource } from '../../engine/source/source.ts';
import type { RemoteVersion } from '../shared/remote-version.ts';

/**
 * What the library has of one document. docs/offline-and-storage.md describes this format: keep the two in step.
 * A file counts only once a record names it, so a crash can leave an unnamed file but never a half-written copy.
 */
export interface LibraryRecord {
  /** The document's id in the workspace. */
  readonly id: string;
  readonly copy?: SavedCopy;
  readonly candidate?: Candidate;
  readonly keepPrevious?: boolean;
  /** The last copy before this one that had other bytes. */
  readonly previous?: SavedCopy;
  readonly index?: { readonly path: string; readonly size: number; readonly revision: string };
  readonly url?: string;
  /** A download that has not ended, which the next may resume. */
  readonly draft?: { readonly path: string; readonly version: RemoteVersion };
  /** To be downloaded when the connection returns. */
  readonly queued?: boolean;
  /** Its request has a header, which only a tab knows. */
  readonly needsHeader?: boolean;
  readonly keepFresh?: boolean;
  /** When the server last sent the copy, or said that it was unchanged. */
  readonly checkedAt?: number;
  /** A file that another app shared, until a tab adds it to the workspace. */
  readonly shared?: { readonly name: string; readonly lastModified: number };
}

export interface SavedCopy {
  readonly path: string;
  readonly size: number;
  /** Names these bytes. An index belongs to one revision. */
  readonly revision: string;
  readonly savedAt: number;
  /** Set for a download. */
  readonly version?: RemoteVersion;
  /** It took the place of an earlier copy, by passing the check or at the user's word. */
  readonly accepted?: boolean;
}

/** A download that has ended, and replaces the copy once a tab has read it and found it good. */
export interface Candidate extends SavedCopy {
  /** Why it was turned down. It is kept until the next download, as the user may want it all the same. */
  readonly flaw?: string;
}

export function uncheckedCandidate(record: LibraryRecord | undefined): Candidate | undefined {
  return record?.candidate?.flaw === undefined ? record?.candidate : undefined;
}

export function copySource({ path, size }: SavedCopy): FileSource {
  return { kind: 'file', path, size };
}

/** Whether the server said that a download would be as long as it is. Any other may have ended early with no sign. */
export function hasStatedLength({ size, version }: SavedCopy): boolean {
  return version?.length === size;
}

export function pathsOf({ copy, candidate, previous, index, draft }: LibraryRecord): string[] {
  return [copy, candidate, previous, index, draft].flatMap((file) => file?.path ?? []);
}

/** Whoever writes or reads a library file holds this lock, and the sweeper leaves a locked file alone. */
export function fileLock(path: string): string {
  return `lode:${path}`;
}

/** Whoever downloads a document, in a tab or in the service worker, holds this lock. */
export function downloadLock(id: string): string {
  return `lode:download:${id}`;
}
