import { fileHandle, type SyncAccess } from './opfs.ts';

export interface Writer {
  /** Appends. The caller may reuse `bytes` once this resolves. */
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  close(): Promise<void>;
}

/** Opens a file for appending after its first `keep` bytes, creating it if need be. `durable` flushes it on closing. */
export async function openWriter(path: string, { keep = 0, durable = false } = {}): Promise<Writer> {
  const handle = await fileHandle(path, { create: true });
  if (handle.createSyncAccessHandle) return syncWriter(await handle.createSyncAccessHandle(), keep, durable);

  const stream = await handle.createWritable({ keepExistingData: keep > 0 });
  await stream.truncate(keep);
  await stream.seek(keep);
  let failed = false;
  return {
    write: (bytes) =>
      stream.write(bytes).catch((error) => {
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
