import type { Closable } from '../common/ownership.ts';
import type { Source } from '../engine/source/source.ts';
import type { CallOptions } from '../pool/types.ts';
import type { BackgroundRequests } from './background-requests.ts';
import type { DownloadRequest, Outcome } from './download/download.ts';
import type { DownloadProgress } from './download/progress.ts';
import type { following } from './follow/following.ts';
import type { Space } from './storage/measure-space.ts';
import type { Candidate, LibraryRecord, SavedCopy } from './storage/record.ts';
import type { Saving } from './storage/save.ts';

/** A tab's way to saved copies. Where storage is denied, the promises reject. */
export interface Library {
  allRecords(): Promise<LibraryRecord[]>;
  getRecord(id: string): Promise<LibraryRecord | undefined>;
  /** False if the document has no record. */
  updateRecord(id: string, fields: Partial<Omit<LibraryRecord, 'id'>>): Promise<boolean>;
  /** Calls `listener` after any tab or worker has changed a record. */
  onChange(listener: () => void): void;
  getHandle(id: string): Promise<FileSystemFileHandle | undefined>;
  putHandle(id: string, handle: FileSystemFileHandle): Promise<unknown>;

  /** If the browser has evicted the file, the record stops claiming it. */
  hasFile(id: string, copy: SavedCopy): Promise<boolean>;
  /** Keeps a file from being swept away once no record names it. */
  holdFile(path: string): Closable;
  saveCopy(saving: Saving<Blob | Source>, options: CallOptions<number>): Promise<void>;
  saveIndex(saving: Saving, options?: { signal: AbortSignal }): Promise<void>;
  savedIndex(id: string, revision: string): Promise<Blob | undefined>;

  download(request: DownloadRequest, options: CallOptions<DownloadProgress>): Promise<Outcome>;
  /** Waits for a download that the service worker or another tab is making. */
  untilDownloaded(id: string, signal: AbortSignal): Promise<void>;
  /** False once a file that `lode serve` offers has changed or gone. */
  isStillAt(url: string, etag: string): Promise<boolean>;
  acceptCandidate(id: string, candidate: Candidate): Promise<boolean>;
  rejectCandidate(id: string, candidate: Candidate, flaw: string): Promise<boolean>;
  doubtCopy(id: string, copy: SavedCopy): Promise<boolean>;

  /** Asks the browser not to evict the library when the disk runs low, and gives its answer. */
  askToPersist(): Promise<boolean>;
  /** Rejects with a sentence for the user. */
  measureSpace(): Promise<Space>;
  remove(id: string): Promise<void>;
  erase(): Promise<void>;
  /** Removes the files that nobody needs any more. */
  sweep(): Promise<void>;
  /** What needs the service worker, which no first screen waits for. */
  background(): Promise<BackgroundRequests>;
  following(): Promise<typeof following>;
}
