import type { ArchiveMember } from '../document/findings.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { Tuning } from '../index/shared/tuning.ts';

/** While a source is unpacked, its own bytes are counted; after that, those of the text. */
export interface Progress {
  readonly step: 'unpacking' | 'indexing';
  readonly done: number;
  readonly total: number;
}

export const STEP_NAMES = { unpacking: 'Unpacking', indexing: 'Indexing' } as const;

export interface OpenOptions {
  signal?: AbortSignal;
  /** Accept RFC 8259 alone: one value, in UTF-8. The first fault is the document's one problem, and nothing rejects. */
  strict?: boolean;
  /** The source is the start of something that is still arriving, so it is no problem that it breaks off. */
  partial?: boolean;
  /** Any label that `TextDecoder` knows. Without it, the encoding is told from the bytes. */
  encoding?: string;
  /** The file to open, of an archive that holds several. */
  member?: string;
  /** Asked if `member` is missing or names no file. The archive then need not be unpacked a second time. */
  askForMember?: (members: readonly ArchiveMember[], damage?: string) => Promise<string>;
  /**
   * Called as soon as there is something to read, and each time there is more. A new object means a new start.
   * Indexing waits for a promise that it returns. The document is only lent, until opening fails or its result is closed.
   */
  onProgress?: (document: JsonDocument, progress: Progress) => unknown;
  /** Called while the source is decompressed or decoded, also before there is anything to read. */
  onUnpack?: (progress: Progress) => void;
  /** @internal */
  tuning?: Tuning;
}
