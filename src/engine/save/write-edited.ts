import { mapInOrder } from '../../pool/map-in-order.ts';
import type { ReadOptions } from '../document/json-document.ts';
import type { EditedDocument } from '../edit/edited-document.ts';
import { lend } from '../query/shared/spent-chunks.ts';
import { readSpan } from '../source/read.ts';
import { type SlicedSource, type Source, type Span, sliceSource } from '../source/source.ts';
import { isSavedAsGzip } from './describe-saving.ts';
import { editedFile, needsTracing } from './edited-file.ts';
import { gzip } from './gzip.ts';

type Chunks = AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined>;

export interface SaveOptions extends ReadOptions {
  /** Write the JSON that is shown, in UTF-8, and nothing of the file's dialect, comments, damage or container. */
  asPlainJson?: boolean;
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** @internal */
  chunkBytes?: number;
}

const CHUNK_BYTES = 2 ** 23;
const CHUNKS_A_SLICE = 8;
/** Of the progress, if there is any tracing to do. */
const TRACING_SHARE = 0.3;

function* spansOf({ size }: Source, length: number): Generator<Span> {
  for (let start = 0; start < size; start += length) yield { start, end: start + length };
}

/** The next chunk is read while the last is written. */
async function* chunksOf(source: Source, { signal, onProgress, chunkBytes = CHUNK_BYTES }: SaveOptions): Chunks {
  let done = 0;
  const read = (span: Span) => readSpan(source, span);
  for await (const chunk of mapInOrder(spansOf(source, chunkBytes), read, { ahead: 2, signal })) {
    done += chunk.length;
    yield* lend(chunk);
    onProgress?.(done / source.size);
  }
}

/**
 * The bytes of the file with its edits, as `describeSaving` tells. If an edit cannot be written in the file's dialect,
 * this rejects with an `UnwritableEditError` before it gives any.
 */
export async function* writeEdited(document: EditedDocument, options: SaveOptions = {}): Chunks {
  const { signal, onProgress, asPlainJson, chunkBytes = CHUNK_BYTES } = options;
  signal?.throwIfAborted();
  if (asPlainJson) return yield* chunksOf(document.source, options);
  const share = needsTracing(document) ? TRACING_SHARE : 0;
  const file = await editedFile(document, { signal, chunkBytes, onProgress: (part) => onProgress?.(share * part) });
  const chunks = chunksOf(file, { ...options, onProgress: (part) => onProgress?.(share + (1 - share) * part) });
  yield* isSavedAsGzip(document) ? gzip(chunks) : chunks;
}

/** Long stretches of the file that was opened, each with where it starts in the edited one. */
function* untouchedIn({ original, table, endingStart = table.size }: EditedDocument, chunkBytes: number) {
  for (let piece = 0; piece < table.count; piece++) {
    const [address, start] = [table.addressOf(piece), table.startOf(piece)];
    const length = address < table.firstAdded ? Math.min(table.lengthOf(piece), endingStart - start) : 0;
    for (let at = 0; length - at >= chunkBytes; at += CHUNKS_A_SLICE * chunkBytes) {
      const span = { start: address + at, end: address + Math.min(length, at + CHUNKS_A_SLICE * chunkBytes) };
      yield { start: start + at, slice: sliceSource(original.written, span) };
    }
  }
}

/** The same, but a long stretch of a blob or a file is only named. A browser copies one with half the work, off the page. */
export async function* writeEditedParts(
  document: EditedDocument,
  options: SaveOptions = {},
): AsyncGenerator<Uint8Array<ArrayBuffer> | SlicedSource, void, undefined> {
  const { signal, onProgress, asPlainJson, chunkBytes = CHUNK_BYTES } = options;
  const { original, written } = document;
  const isCopy = !asPlainJson && !needsTracing(document) && !isSavedAsGzip(document);
  if (!isCopy || !['blob', 'file'].includes(original.written.kind)) return yield* writeEdited(document, options);
  let done = 0;
  const readUpTo = (end: number) =>
    chunksOf(sliceSource(written, { start: done, end }), {
      ...options,
      onProgress: (part) => onProgress?.((done + part * (end - done)) / written.size),
    });
  for (const { start, slice } of untouchedIn(document, chunkBytes)) {
    yield* readUpTo(start);
    signal?.throwIfAborted();
    yield slice;
    done = start + slice.size;
    onProgress?.(done / written.size);
  }
  yield* readUpTo(written.size);
}
