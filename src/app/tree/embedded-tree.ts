import { closeOnAbort } from '../../common/ownership.ts';
import type { JobControl } from '../../common/stoppable-job.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { openDocument } from '../../engine/input/open-document.ts';
import type { Span } from '../../engine/source/source.ts';
import { blobSource } from '../../engine/source/source.ts';
import type { Services } from '../services/services.ts';
import { TreeState } from './tree-state.ts';

const PIECE_BYTES = 1_000_000;

/** Reads in pieces, so that the page never holds the whole string. */
async function unescaped(
  document: JsonDocument,
  string: Span,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let skipBytes = 0; ; skipBytes += PIECE_BYTES) {
    onProgress(skipBytes / (string.end - string.start));
    const { text, truncated } = await document.string(string, { skipBytes, maxBytes: PIECE_BYTES, signal });
    pieces.push(new Blob([text]));
    if (!truncated) return new Blob(pieces);
  }
}

/** JSON that is held in a string, as a tree of its own. It lasts until `signal` aborts. */
export async function openEmbeddedTree(
  { engine, page }: Services,
  { document, string }: { document: JsonDocument; string: Span },
  { signal, onProgress }: JobControl,
): Promise<TreeState> {
  const source = blobSource(await unescaped(document, string, signal, onProgress));
  return new TreeState(page, closeOnAbort(signal, await openDocument(engine, source, { signal })));
}
