// A text that grows is a list of sources. Every call to a worker carries that list, so it has to stay short.
import type { InputEngine } from '../input/worker/tasks.ts';
import { readSpan } from '../source/read.ts';
import { blobSource, joinSources, type Source, type Span, sliceSource } from '../source/source.ts';

/** So much is held in memory before it goes to a file. */
export const FILE_BYTES = 2 ** 23;

export interface PartStore {
  readonly engine: InputEngine;
  folder(): Promise<string>;
  readonly signal?: AbortSignal;
  /** @internal */
  readonly fileBytes?: number;
}

export async function copyToFile({ engine, folder, signal }: PartStore, segments: readonly Source[]): Promise<Source> {
  return engine.call('copySegments', { segments, folder: await folder(), writeBytes: 2 ** 22 }, { signal });
}

/**
 * Adds bytes at the end. Small parts are blobs, each over twice the size of the next, so a byte is copied only a few
 * times. No file is ever removed, so a job that still has an earlier list can go on reading.
 */
export async function appendPart(
  store: PartStore,
  parts: readonly Source[],
  bytes: Uint8Array<ArrayBuffer>,
): Promise<readonly Source[]> {
  if (bytes.length === 0) return parts;
  const { fileBytes = FILE_BYTES } = store;
  const kept = parts.slice(0, parts.findLastIndex(({ kind, size }) => kind !== 'blob' || size >= fileBytes) + 1);
  const loose = [...parts.slice(kept.length), blobSource(new Blob([bytes]))];
  if (joinSources(loose).size >= fileBytes) return [...kept, await copyToFile(store, loose)];

  let from = loose.length - 1;
  while (from > 0 && (loose[from - 1]?.size ?? 0) <= 2 * joinSources(loose.slice(from)).size) from--;
  if (from === loose.length - 1) return [...kept, ...loose];
  // A blob that is made of blobs would keep all their small pieces.
  const merged = joinSources(loose.slice(from));
  const copy = await readSpan(merged, { start: 0, end: merged.size });
  return [...kept, ...loose.slice(0, from), blobSource(new Blob([copy]))];
}

/** A stretch of the parts, which refers to none but those that it needs. */
export function sliceParts(parts: readonly Source[], { start, end }: Span): Source {
  const slices: Source[] = [];
  let at = 0;
  for (const part of parts) {
    if (at < end && at + part.size > start)
      slices.push(sliceSource(part, { start: Math.max(0, start - at), end: end - at }));
    at += part.size;
  }
  return joinSources(slices);
}
