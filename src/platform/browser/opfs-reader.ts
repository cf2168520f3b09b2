import { pinned } from '../../engine/source/pinned.ts';
import { readBlob } from '../../engine/source/read-blob.ts';
import { fileAt, fileHandle, type SyncAccess } from './opfs.ts';

/** An open file cannot be removed, so it stays open only while reads keep coming. */
const IDLE_MS = 250;

/** Without the `read-only` mode a sync handle is exclusive, and would lock every other worker out. */
const { FileSystemSyncAccessHandle: SyncHandle } = globalThis as { FileSystemSyncAccessHandle?: { prototype: object } };
const canShareSyncHandles = SyncHandle !== undefined && 'mode' in SyncHandle.prototype;

const openFiles = new Map<string, { access: SyncAccess; idle: ReturnType<typeof setTimeout> }>();

/** Fills `target` from `offset` on. A sync handle reads straight into it, many times faster than a stream. */
export async function readFile(path: string, offset: number, target: Uint8Array): Promise<void> {
  const access = canShareSyncHandles ? (take(path) ?? (await open(path))) : undefined;
  if (!access) return readBlob(await fileAt(path), offset, target);
  try {
    for (let filled = 0; filled < target.length; ) {
      const count = access.read(target.subarray(filled), { at: offset + filled });
      if (count === 0) throw new Error('The file is shorter than it was.');
      filled += count;
    }
  } finally {
    keepOpen(path, access);
  }
}

async function open(path: string): Promise<SyncAccess | undefined> {
  return pinned(await fileHandle(path), (handle) => handle.createSyncAccessHandle?.({ mode: 'read-only' }));
}

function take(path: string): SyncAccess | undefined {
  const file = openFiles.get(path);
  openFiles.delete(path);
  clearTimeout(file?.idle);
  return file?.access;
}

function keepOpen(path: string, access: SyncAccess): void {
  take(path)?.close();
  openFiles.set(path, { access, idle: setTimeout(() => take(path)?.close(), IDLE_MS) });
}
