import { removePath } from '../../platform/browser/opfs.ts';
import { openWriter } from '../../platform/browser/opfs-writer.ts';
import { chunkReader, chunksOf } from '../shared/chunks.ts';
import { putRecord, updateRecord } from './catalog.ts';
import { newPath, sweepLibrary } from './files.ts';
import { fileLock, type LibraryRecord } from './record.ts';

export interface Saving<Bytes = Blob> {
  readonly id: string;
  readonly revision: string;
  readonly bytes: Bytes;
}

interface SaveContext {
  readonly signal?: AbortSignal;
  progress?(done: number): void;
}

export function saveCopy(
  { id, revision, bytes, shared }: Saving & Pick<LibraryRecord, 'shared'>,
  context: SaveContext = {},
): Promise<void> {
  const named = (path: string) => ({ copy: { path, size: bytes.size, revision, savedAt: Date.now() }, shared });
  return save(id, bytes, named, context);
}

export function saveIndex({ id, revision, bytes }: Saving): Promise<void> {
  return save(id, bytes, (path) => ({ index: { path, size: bytes.size, revision } }), {});
}

/** Writes a new file whole, and only then names it in the document's record. */
async function save(id: string, bytes: Blob, named: (path: string) => Partial<LibraryRecord>, context: SaveContext) {
  const path = newPath();
  await putRecord(id);
  await navigator.locks.request(fileLock(path), async () => {
    let isNamed = false;
    try {
      await write(path, bytes, context);
      isNamed = await updateRecord(id, named(path));
    } finally {
      if (!isNamed) await removePath(path);
    }
  });
  await sweepLibrary();
}

async function write(path: string, bytes: Blob, { signal, progress }: SaveContext): Promise<void> {
  const writer = await openWriter(path, { durable: true });
  let done = 0;
  try {
    for await (const chunk of chunksOf(chunkReader(bytes.stream()))) {
      signal?.throwIfAborted();
      done += chunk.length;
      await writer.write(chunk);
      progress?.(done);
    }
  } finally {
    await writer.close();
  }
  if (done !== bytes.size) throw new DOMException('The file changed while it was being saved.', 'NotReadableError');
}
