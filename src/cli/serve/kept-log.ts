import { type FileHandle, open } from 'node:fs/promises';
import { join } from 'node:path';
import { type Cursor, concat, isSameFile, startsWith } from '../../engine/follow/cursor.ts';
import { LINE_FEED } from '../../kernel/assembly/scan/bytes.ts';
import { createFolder, removeFolder } from '../../platform/node/temporary-files.ts';
import { FollowedFile } from '../follow/followed-file.ts';
import { readerOf } from '../follow/reader-of.ts';

const COPY_BYTES = 2 ** 22;

interface Files {
  readonly followed: FollowedFile;
  /** The file as it was first seen, which is read in place until it has been copied. */
  readonly original: FileHandle;
  readonly copy: FileHandle;
  readonly folder: string;
}

/** All that a log has held since it was first seen, in a temporary file that only grows. */
export class KeptLog {
  size: number;
  /** Why it cannot go on: the file was emptied before it was copied, or there is no room. */
  failure: Error | undefined;
  readonly #files: Files;
  readonly #start: Cursor;
  readonly #originalSize: number;
  readonly #copying: Promise<void>;
  #copied = 0;
  /** The half line that the original ends with. */
  #half: Uint8Array;

  /** Keeps what `start` has read, with its half line only if someone may have been sent that. */
  static async open(path: string, start: Cursor, isHalfSent: boolean): Promise<KeptLog> {
    const folder = await createFolder();
    const handles: FileHandle[] = [];
    const opened = async (file: string, flags: string) => {
      const handle = await open(file, flags);
      handles.push(handle);
      return handle;
    };
    try {
      const followed = new FollowedFile(path, await opened(path, 'r'), start);
      const [original, copy] = [await opened(path, 'r'), await opened(join(folder, 'log'), 'wx+')];
      return new KeptLog({ followed, original, copy, folder }, start, isHalfSent);
    } catch (error) {
      await Promise.all(handles.map((handle) => handle.close()));
      await removeFolder(folder);
      throw error;
    }
  }

  private constructor(files: Files, start: Cursor, isHalfSent: boolean) {
    this.#files = files;
    this.#start = start;
    this.#half = isHalfSent ? start.half : new Uint8Array();
    this.size = this.#originalSize = start.offset - start.half.length + this.#half.length;
    this.#copying = this.#copyOriginal().catch(this.#fail);
  }

  get restarts(): number {
    return this.#files.followed.restarts;
  }

  /** Takes in what is new. One call at a time. */
  async look(): Promise<void> {
    try {
      for await (const lines of this.#files.followed.look()) {
        const half = this.#half;
        const bytes = startsWith(lines, half) ? lines.subarray(half.length) : concat(Uint8Array.of(LINE_FEED), lines);
        await this.#write(bytes, this.size);
        this.size += bytes.length;
        this.#half = new Uint8Array();
      }
    } catch (error) {
      this.#fail(error as Error);
    }
  }

  /** Some bytes from `offset` on, and at most `length`. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    const { copy } = this.#files;
    if (offset >= this.#originalSize || this.#copied === this.#originalSize) return readerOf(copy)(offset, length);
    if (offset < this.#copied) return readerOf(copy)(offset, Math.min(length, this.#copied - offset));
    return this.#readOriginal(offset, length);
  }

  async close(): Promise<void> {
    const { followed, original, copy, folder } = this.#files;
    this.failure ??= new Error('It is no longer served.');
    await this.#copying;
    await Promise.all([followed.close(), original.close(), copy.close()]);
    await removeFolder(folder);
  }

  readonly #fail = (error: Error): void => {
    this.failure ??= error;
  };

  async #readOriginal(offset: number, length: number): Promise<Uint8Array> {
    const read = readerOf(this.#files.original);
    const bytes = await read(offset, Math.min(length, this.#originalSize - offset));
    if (bytes.length > 0 && (await isSameFile(read, this.#start))) return bytes;
    throw new Error('It was emptied before it could be copied.');
  }

  async #write(bytes: Uint8Array, offset: number): Promise<void> {
    for (let at = 0; at < bytes.length; ) {
      at += (await this.#files.copy.write(bytes, at, bytes.length - at, offset + at)).bytesWritten;
    }
  }

  async #copyOriginal(): Promise<void> {
    while (this.#copied < this.#originalSize && !this.failure) {
      const bytes = await this.#readOriginal(this.#copied, COPY_BYTES);
      await this.#write(bytes, this.#copied);
      this.#copied += bytes.length;
    }
  }
}
