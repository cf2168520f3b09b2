import type { ArchiveMember, Place } from '../document/findings.ts';
import type { JsonDocument } from '../document/json-document.ts';
import type { Tuning } from '../index/shared/tuning.ts';
import type { TextInspection } from './worker/inspect/inspect.ts';

/** While a source is unpacked, its own bytes are counted; after that, those of the text. */
export interface Progress {
  readonly step: 'unpacking' | 'indexing';
  readonly done: number;
  readonly total: number;
}

export const STEP_NAMES = { unpacking: 'Unpacking', indexing: 'Indexing' } as const;

/** What is known of a longer text, so that a piece of it is read as it would be within the whole. */
export interface PieceContext {
  /** Of the start of the whole text. */
  readonly inspection: TextInspection;
  readonly hasValuesBefore: boolean;
  /** Characters beyond ASCII in the earlier pieces, which speak for UTF-8. */
  readonly wideCharactersBefore: number;
  /** Told where the piece ends, counted from its own start. The index knows that without reading it again. */
  readonly onEnd: (place: Place) => void;
}

export interface OpenOptions {
  signal?: AbortSignal;
  /** Accept RFC 8259 alone: one value, in UTF-8. The first fault is the document's one problem, and nothing rejects. */
  strict?: boolean;
  /** The source is the start of something that is still arriving, so it is no problem that it breaks off. */
  partial?: boolean;
  /** The source is cut from a longer text between top-level values, so it is no error that it holds none. */
  piece?: PieceContext;
  /** The source is one of several files, so what is settled in it says nothing of the whole. */
  isPart?: boolean;
  /** Any label that `TextDecoder` knows. Without it, the encoding is told from the bytes. */
  encoding?: string;
  /** The file to open, of an archive that holds several; or `ALL_MEMBERS`. */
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
