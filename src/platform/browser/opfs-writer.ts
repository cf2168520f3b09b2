import { pinned } from '../../engine/source/pinned.ts';
import { type FileHandle, fileHandle, removePath, type SyncAccess } from './opfs.ts';

export interface Writer {
  /** Appends. The caller may reuse `bytes` once this resolves. */
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  close(): Promise<void>;
}

/** Opens a file for appending after its first `keep` bytes, creating it if need be. `durable` flushes it on closing. */
export async function openWriter(file: string | FileHandle, { keep = 0, durable = false } = {}): Promise<Writer> {
  const handle = typeof file === 'string' ? await fileHandle(file, { create: true }) : file;
  return pinned(handle, async () =>
    handle.createSyncAccessHandle && (await hasSyncAccess())
      ? syncWriter(await handle.createSyncAccessHandle(), keep, durable)
      : streamWriter(handle, keep),
  );
}

let syncAccessWorks: boolean | undefined;

/** WebKitGTK offers sync handles only to refuse them, and leaves the file locked. So a spare file is tried first. */
async function hasSyncAccess(): Promise<boolean> {
  if (syncAccessWorks !== undefined) return syncAccessWorks;
  const path = `trial-${crypto.randomUUID()}`;
  const spare = await fileHandle(path, { create: true });
  try {
    (await pinned(spare, () => spare.createSyncAccessHandle?.()))?.close();
    syncAccessWorks = true;
  } catch (error) {
    if ((error as Error).name !== 'NotSupportedError') throw error;
    syncAccessWorks = false;
  } finally {
    await removePath(path);
  }
  return syncAccessWorks;
}

/** WebKit writes all of a view's buffer, whatever part of it the view covers. */
export function writeView(stream: FileSystemWritableFileStream, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  return stream.write(bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice());
}

async function streamWriter(handle: FileHandle, keep: number): Promise<Writer> {
  const stream = await handle.createWritable({ keepExistingData: keep > 0 });
  await stream.truncate(keep);
  await stream.seek(keep);
  let failed = false;
  return {
    write: (bytes) =>
      writeView(stream, bytes).catch((error) => {
        failed = true;
        throw error;
      }),
    // A failed write has closed the stream already, and closing it again would hide the cause.
    close: async () => (failed ? undefined : stream.close()),
  };
}

function syncWriter(access: SyncAccess, keep: number, durable: boolean): Writer {
  let size = keep;
  access.truncate(size);
  return {
    async write(bytes) {
      // Some browsers report a full disk only by writing less.
      if (access.write(bytes, { at: size }) !== bytes.length)
        throw new DOMException('Storage is full.', 'QuotaExceededError');
      size += bytes.length;
    },
    async close() {
      try {
        if (durable) access.flush();
      } finally {
        access.close();
      }
    },
  };
}
