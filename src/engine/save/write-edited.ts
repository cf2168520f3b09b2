import type { ReadOptions } from '../document/json-document.ts';
import type { EditedDocument } from '../edit/edited-document.ts';
import { readSpan } from '../source/read.ts';

export interface SaveOptions extends ReadOptions {
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
}

const CHUNK_BYTES = 2 ** 23;

/** The bytes of the file with its edits. */
export async function* writeEdited({ written }: EditedDocument, { signal, onProgress }: SaveOptions = {}) {
  for (let start = 0; start < written.size; start += CHUNK_BYTES) {
    signal?.throwIfAborted();
    yield await readSpan(written, { start, end: start + CHUNK_BYTES });
    onProgress?.(Math.min(1, (start + CHUNK_BYTES) / written.size));
  }
}
