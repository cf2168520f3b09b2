import type { Owned } from '../../common/ownership.ts';
import type { JobControl } from '../../common/stoppable-job.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import type { Engine } from '../../engine/engine.ts';
import { openDocument } from '../../engine/input/open-document.ts';
import type { Span } from '../../engine/source/source.ts';
import { blobSource } from '../../engine/source/source.ts';

const PIECE_BYTES = 1_000_000;

/** Reads in pieces, so that the page never holds the whole string. */
async function unescaped(
  document: JsonDocument,
  string: Span,
  signal?: AbortSignal,
  onProgress?: (share: number) => void,
): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let skipBytes = 0; ; skipBytes += PIECE_BYTES) {
    onProgress?.(skipBytes / (string.end - string.start));
    const { text, truncated } = await document.string(string, { skipBytes, maxBytes: PIECE_BYTES, signal });
    pieces.push(new Blob([text]));
    if (!truncated) return new Blob(pieces);
  }
}

/** The JSON that a string holds, as a document of its own. */
export async function openString(
  engine: Engine,
  { document, string }: { document: JsonDocument; string: Span },
  { signal, onProgress }: Partial<JobControl> = {},
): Promise<Owned<JsonDocument>> {
  return openDocument(engine, blobSource(await unescaped(document, string, signal, onProgress)), { signal });
}
