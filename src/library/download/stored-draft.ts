import { randomId } from '../../common/random-id.ts';
import { fileAt, removePath } from '../../platform/browser/opfs.ts';
import { openWriter } from '../../platform/browser/opfs-writer.ts';
import type { Chunks } from '../shared/chunks.ts';
import type { RemoteVersion } from '../shared/remote-version.ts';
import { updateRecord } from '../storage/catalog.ts';
import { newPath } from '../storage/files.ts';
import { fileLock, type LibraryRecord, type SavedCopy } from '../storage/record.ts';
import type { Draft } from './draft.ts';

/** A closed tab lets go of its draft within this time: browsers give a busy worker 2 s to end. A hung one never does. */
const HANDOVER_MS = 4000;
const RETRY_MS = 100;

/** Takes a file's lock, and gives the function that releases it. */
function lock(path: string, signal?: AbortSignal): Promise<() => void> {
  return new Promise((resolve, reject) => {
    navigator.locks.request(fileLock(path), { signal }, () => new Promise<void>(resolve)).catch(reject);
  });
}

/** A draft in the library. It outlives its tab, so that another can resume it. Closing it lets go of its file. */
export class StoredDraft implements Draft {
  version: RemoteVersion | undefined;
  readonly close: () => void;
  readonly #id: string;
  readonly #path: string;

  private constructor(id: string, path: string, release: () => void, version?: RemoteVersion) {
    this.#id = id;
    this.#path = path;
    this.close = release;
    this.version = version;
  }

  /** The record's draft if it is there to be had, or else a new one. */
  static async open({ id, draft }: LibraryRecord): Promise<StoredDraft> {
    const handover = AbortSignal.timeout(HANDOVER_MS);
    const release = draft && (await lock(draft.path, handover).catch(() => undefined));
    if (draft && release) {
      const resumed = new StoredDraft(id, draft.path, release, draft.version);
      if (await resumed.#becomesWritable(handover)) return resumed;
      release();
    }
    const path = newPath();
    return new StoredDraft(id, path, await lock(path));
  }

  async bytes(): Promise<Blob> {
    return this.version ? fileAt(this.#path) : new Blob();
  }

  async restart(version: RemoteVersion): Promise<void> {
    // Emptied first: a crash between the two steps must not leave old bytes under the new version's name.
    await (await openWriter(this.#path, { durable: true })).close();
    this.version = version;
    await updateRecord(this.#id, { draft: { path: this.#path, version } });
  }

  async append(chunks: Chunks): Promise<void> {
    const writer = await openWriter(this.#path, { keep: (await this.bytes()).size, durable: true });
    try {
      for await (const chunk of chunks) await writer.write(chunk);
    } finally {
      await writer.close();
    }
  }

  /** Makes the bytes the document's saved copy, or the candidate for it, in one step. */
  async commit(as: 'copy' | 'candidate'): Promise<void> {
    const { size } = await this.bytes();
    const copy: SavedCopy = {
      path: this.#path,
      size,
      revision: randomId(),
      savedAt: Date.now(),
      version: this.version,
    };
    const first = { copy, checkedAt: copy.savedAt, candidate: undefined, index: undefined };
    await updateRecord(this.#id, { ...(as === 'copy' ? first : { candidate: copy }), draft: undefined });
  }

  async discard(): Promise<void> {
    // The file goes first, because changing the record needs a little room.
    await removePath(this.#path);
    await updateRecord(this.#id, { draft: undefined }, ({ draft }) => draft?.path === this.#path);
  }

  /** A worker that is ended gives up its lock and its open file in either order. */
  async #becomesWritable(handover: AbortSignal): Promise<boolean> {
    for (;;) {
      try {
        await this.append((async function* () {})());
        return true;
      } catch (error) {
        if (handover.aborted || (error as Error).name !== 'NoModificationAllowedError') return false;
        await new Promise((resume) => setTimeout(resume, RETRY_MS));
      }
    }
  }
}
