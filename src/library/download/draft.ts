import type { Chunks } from '../shared/chunks.ts';
import { DownloadError } from '../shared/failure.ts';
import type { RemoteVersion } from '../shared/remote-version.ts';

/** Where a download's bytes gather until they are complete. Whatever was written before a failure stays. */
export interface Draft {
  /** The version that the bytes belong to. Undefined until there are any. */
  readonly version: RemoteVersion | undefined;
  bytes(): Promise<Blob>;
  /** Drops the bytes, to start on another version. */
  restart(version: RemoteVersion): Promise<void>;
  append(chunks: Chunks): Promise<void>;
}

/** For when storage cannot be written. */
export class BlobDraft implements Draft {
  version: RemoteVersion | undefined;
  #parts: Blob[] = [];

  async bytes(): Promise<Blob> {
    return new Blob(this.#parts);
  }

  async restart(version: RemoteVersion): Promise<void> {
    this.version = version;
    this.#parts = [];
  }

  async append(chunks: Chunks): Promise<void> {
    for await (const chunk of chunks) {
      const part = new Blob([chunk]);
      // A browser with no room for a blob makes one all the same, which cannot be read.
      const firstByte = part.slice(0, 1).arrayBuffer();
      await firstByte.catch(() => Promise.reject(new DownloadError('storage-full')));
      this.#parts.push(part);
    }
  }
}
