import { mapInOrder } from '../../pool/map-in-order.ts';
import type { ReadOptions } from '../document/json-document.ts';
import type { EditedDocument } from '../edit/edited-document.ts';
import { lend } from '../query/shared/spent-chunks.ts';
import { readSpan } from '../source/read.ts';
import type { Source, Span } from '../source/source.ts';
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
