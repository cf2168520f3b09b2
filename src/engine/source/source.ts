/** A document's bytes. A source is plain data, so it can be posted to any worker, which reads it with `readInto`. */
export type Source =
  | BlobSource
  | BytesSource
  | SharedSource
  | FileSource
  | HttpSource
  | HandleSource
  | SlicedSource
  | JoinedSource
  | PatchedSource
  | PrefixedSource
  | EditedSource;

export interface BlobSource {
  readonly kind: 'blob';
  readonly size: number;
  readonly blob: Blob;
}

/** A few bytes, which are copied with every call. */
export interface BytesSource {
  readonly kind: 'bytes';
  readonly size: number;
  readonly bytes: Uint8Array;
}

/** Memory that all threads see. Unlike a blob's, it can be filled again without waiting for a garbage collection. */
export interface SharedSource {
  readonly kind: 'shared';
  readonly size: number;
  readonly bytes: Uint8Array<SharedArrayBuffer>;
}

/** A file of the platform's `Files`: on disk in Node, in the origin private file system in a browser. */
export interface FileSource {
  readonly kind: 'file';
  readonly size: number;
  readonly path: string;
}

/** A file that `lode serve` serves, read in place by `Range`. */
export interface HttpSource {
  readonly kind: 'http';
  readonly size: number;
  readonly url: string;
  readonly etag: string;
}

/** The start of a picked file that is growing, read in place until it has been copied. */
export interface HandleSource {
  readonly kind: 'handle';
  readonly size: number;
  readonly handle: { getFile(): Promise<Blob> };
  /** Its last bytes, by which a file that was emptied or replaced is told apart. */
  readonly ending: Uint8Array;
}

/** A stretch of another source. */
export interface SlicedSource {
  readonly kind: 'sliced';
  readonly size: number;
  readonly base: Source;
  readonly start: number;
}

/** Other sources, one after another. */
export interface JoinedSource {
  readonly kind: 'joined';
  readonly size: number;
  readonly parts: readonly Source[];
}

/** Another source with the input layer's repairs laid over it. No byte moves, so offsets are the same in both. */
export interface PatchedSource {
  readonly kind: 'patched';
  readonly size: number;
  readonly base: Source;
  readonly patch: Patch;
}

/** Lines of a log, with the text before each record moved into it. That is done anew for each read, and needs no copy. */
export interface PrefixedSource {
  readonly kind: 'prefixed';
  readonly size: number;
  readonly base: Source;
  /** Where each block of lines starts in the base, and where the last ends. */
  readonly baseOffsets: Float64Array;
  /** The same places in this source. */
  readonly offsets: Float64Array;
}

/** Pieces of another source, and of the text that edits have added, in a new order. */
export interface EditedSource {
  readonly kind: 'edited';
  readonly size: number;
  readonly base: Source;
  /** Set if reading the base is slow enough for a worker to keep what it last read, under this name. */
  readonly baseName?: string;
  readonly added: Source;
  /** An address below this is an offset in the base. From here on they count through `added`. */
  readonly firstAdded: number;
  /** Two doubles for each piece: where it starts here, and its address. One more pair marks the end. */
  readonly pieces: Source;
  /** Where every `PAGE_PIECES`th piece starts, so that a read takes only the pieces that it needs. */
  readonly pageStarts: Float64Array;
  /** Record separators in the added text read as spaces, as those of the base do. */
  readonly blanksSeparators?: boolean;
}

export const PAGE_PIECES = 512;

export interface Patch {
  /** Stretches that read as spaces, but for their line feeds. */
  readonly blanks: readonly Span[];
  /** Blanks too many to post with every call: one bit for each byte from `start` on, in a temporary file. */
  readonly masks: readonly { readonly start: number; readonly bits: Source }[];
  /** The last bytes, in place of all that follows in the base: the brackets that close a damaged value. */
  readonly ending: string;
}

/** A stretch of a source: `start` is in, `end` is out. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const sizeOf = ({ start, end }: Span) => end - start;

export function blobSource(blob: Blob): BlobSource {
  return { kind: 'blob', size: blob.size, blob };
}

export function bytesSource(bytes: Uint8Array): BytesSource {
  return { kind: 'bytes', size: bytes.length, bytes };
}

export function sharedSource(bytes: Uint8Array<SharedArrayBuffer>): SharedSource {
  return { kind: 'shared', size: bytes.length, bytes };
}

/** As much of the span as lies inside the source. */
export function sliceSource(base: Source, { start, end }: Span): SlicedSource {
  return { kind: 'sliced', size: Math.min(end, base.size) - start, base, start };
}

export function joinSources(parts: readonly Source[]): JoinedSource {
  return { kind: 'joined', size: parts.reduce((total, { size }) => total + size, 0), parts: [...parts] };
}

/** What a job reads of a blob at a time. */
export const BLOB_BATCH_BYTES = 8 * 2 ** 20;

/** Whether each read of the source opens a stream of a blob, which makes few, long reads the cheaper. */
export function isReadFromBlob(source: Source): boolean {
  return 'base' in source ? isReadFromBlob(source.base) : source.kind === 'blob';
}
