/** A document's bytes. A source is plain data, so it can be posted to any worker, which reads it with `readInto`. */
export type Source = BlobSource | FileSource | HttpSource;

export interface BlobSource {
  readonly kind: 'blob';
  readonly size: number;
  readonly blob: Blob;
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

/** A stretch of a source: `start` is in, `end` is out. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function blobSource(blob: Blob): BlobSource {
  return { kind: 'blob', size: blob.size, blob };
}
