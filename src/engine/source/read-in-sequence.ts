import { readInto, readSpan, SourceUnreadableError } from './read.ts';
import { BlobCursor } from './read-blob.ts';
import { readPatched } from './read-patched.ts';
import type { Source, Span } from './source.ts';

export interface OnwardReader {
  /** Fills `target` from `offset` on. */
  read(offset: number, target: Uint8Array<ArrayBuffer>): Promise<void>;
  close(): void;
}

/**
 * Reads a span in parts. The first starts with the span; each later one starts at most `overlap` bytes before the end
 * of the last, and ends no sooner. A blob is read through one stream, since in Chromium opening a stream costs as much
 * as reading 8 MB from it.
 */
export function readOnward(source: Source, span: Span, overlap: number): OnwardReader {
  if (source.kind === 'patched') {
    const base = readOnward(source.base, span, overlap);
    return {
      read: (offset, target) => readPatched(source, offset, target, (part) => base.read(offset, part), readSpan),
      close: base.close,
    };
  }
  if (source.kind === 'sliced') {
    const base = readOnward(source.base, { start: source.start + span.start, end: source.start + span.end }, overlap);
    return { read: (offset, target) => base.read(source.start + offset, target), close: base.close };
  }
  if (source.kind !== 'blob') return { read: (offset, target) => readInto(source, offset, target), close() {} };

  const cursor = new BlobCursor(source.blob.slice(span.start, span.end));
  // One buffer for all parts: a copy for each is tens of megabytes of garbage before a worker collects it.
  const tailBuffer = new Uint8Array(overlap);
  let tail = tailBuffer.subarray(0, 0);
  let tailStart = span.start;
  return {
    async read(offset, target) {
      const again = tail.subarray(offset - tailStart);
      target.set(again);
      await cursor.read(target.subarray(again.length)).catch((error) => {
        throw new SourceUnreadableError(error);
      });
      tail = tailBuffer.subarray(0, Math.min(overlap, target.length));
      tail.set(target.subarray(target.length - tail.length));
      tailStart = offset + target.length - tail.length;
    },
    close: () => cursor.close(),
  };
}
