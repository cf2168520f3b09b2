import { platformFiles } from './files.ts';
import { readBlob } from './read-blob.ts';
import { readHttp } from './read-http.ts';
import { readPatched } from './read-patched.ts';
import { readShared } from './read-shared.ts';
import type { JoinedSource, Source, Span } from './source.ts';

/** The bytes are gone or are no longer those that were opened. Across a worker, recognise it by its name. */
export class SourceUnreadableError extends Error {
  override readonly name = 'SourceUnreadableError';

  constructor(cause: unknown) {
    const detail = cause instanceof Error ? cause.message : String(cause);
    super(`The file could not be read; it may have been changed, moved or deleted. Open it again. (${detail})`);
  }
}

/** Fills `target` with the source's bytes from `offset` on. */
export async function readInto(source: Source, offset: number, target: Uint8Array<ArrayBuffer>): Promise<void> {
  if (source.kind === 'patched') {
    return readPatched(source, offset, target, (part) => readInto(source.base, offset, part), readSpan);
  }
  if (source.kind === 'prefixed')
    return (await import('./read-prefixed.ts')).readPrefixed(source, offset, target, readSpan);
  if (source.kind === 'edited') return (await import('./read-edited.ts')).readEdited(source, offset, target, readInto);
  if (source.kind === 'bytes') return target.set(source.bytes.subarray(offset, offset + target.length));
  if (source.kind === 'sliced') return readInto(source.base, source.start + offset, target);
  if (source.kind === 'joined') return readJoined(source, offset, target);
  if (source.kind === 'shared') return readShared(source, offset, target);
  try {
    if (source.kind === 'blob') await readBlob(source.blob, offset, target);
    else if (source.kind === 'http') await readHttp(source, offset, target);
    else if (source.kind === 'handle') await (await import('./read-handle.ts')).readHandle(source, offset, target);
    else await platformFiles().read(source, offset, target);
  } catch (error) {
    throw new SourceUnreadableError(error);
  }
}

async function readJoined({ parts }: JoinedSource, offset: number, target: Uint8Array<ArrayBuffer>): Promise<void> {
  let start = -offset;
  for (const part of parts) {
    const share = target.subarray(Math.max(0, start), Math.max(0, start + part.size));
    if (share.length > 0) await readInto(part, Math.max(0, -start), share);
    start += part.size;
  }
}

/** Reads as much of the span as lies inside the source. */
export async function readSpan(source: Source, { start, end }: Span): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(Math.max(0, Math.min(end, source.size) - start));
  if (bytes.length > 0) await readInto(source, start, bytes);
  return bytes;
}

export const readWhole = (source: Source) => readSpan(source, { start: 0, end: source.size });
