import type { Lent } from '../../common/ownership.ts';
import { type FileWriter, platformFiles } from './files.ts';
import type { Source } from './source.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * The temporary files of one owner, who removes them all by closing it. A worker writes into it by its path, so a
 * file has an owner even if that worker is cancelled or dies. Nothing is made until it is first used.
 */
export class TemporaryFolder {
  #path: Promise<string> | undefined;
  #isClosed = false;

  async path(): Promise<string> {
    if (this.#isClosed) throw new DOMException('The work was given up.', 'AbortError');
    this.#path ??= platformFiles().createFolder();
    return this.#path;
  }

  async createFile(): Promise<FileWriter> {
    return platformFiles().createFile(await this.path());
  }

  async writeFile(chunks: Iterable<Bytes> | AsyncIterable<Bytes>): Promise<Source> {
    const file = await this.createFile();
    try {
      for await (const chunk of chunks) await file.write(chunk);
      return await file.finish();
    } catch (error) {
      await file.abandon();
      throw error;
    }
  }

  /** A file that is still being read may not be removable yet; the platform clears it away later. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#path?.then((path) => platformFiles().removeFolder(path)).catch(() => {});
  }
}

/** For those who add files to a folder that they do not own. */
export type LentFolder = Lent<TemporaryFolder>;
