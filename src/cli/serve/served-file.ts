import type { BigIntStats } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { type Cursor, cursorAt, isBeingWritten, isSameFile } from '../../engine/follow/cursor.ts';
import { HEAD_BYTES, whyNotFollowable } from '../../engine/follow/why-not-followable.ts';
import { createEngine } from '../../platform/node/engine.ts';
import { LOOK_EVERY_MS } from '../follow/followed-file.ts';
import { readerOf } from '../follow/reader-of.ts';
import { describePlace } from '../shared/findings.ts';
import { warn } from '../shared/terminal.ts';
import { KeptLog } from './kept-log.ts';

/** What one request is answered from. */
export interface Content {
  readonly size: number;
  /** Names the file as it was first seen. A log keeps it as it grows. */
  readonly tag: string;
  /** Of a log: how often its file has been emptied or replaced. */
  readonly restarts?: number;
  read(offset: number, length: number): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** The file as it was at the last look. */
interface Sight {
  readonly tag: string;
  /** Missing if the file is no log, and cannot grow into one. */
  readonly cursor?: Cursor;
  readonly inode: bigint;
  readonly size: number;
}

const AT_REST_EVERY_MS = 500;

const tagOf = ({ ino, size, mtimeNs }: BigIntStats) => [ino, size, mtimeNs].map((part) => part.toString(36)).join('-');

async function isLog(path: string, handle: FileHandle): Promise<boolean> {
  const engine = createEngine({ workers: 1 });
  return !(await whyNotFollowable(engine, readerOf(handle), { name: path }).finally(() => engine.close()));
}

/**
 * A file that was named to `lode serve`. It is served as it is, and costs no copy, until it proves to be a log: it
 * grows, or a page asks to follow it. From then on it is served as all the lines that it has had.
 */
export class ServedFile {
  readonly #path: string;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;
  #sight: Sight | undefined;
  #log: { readonly kept: KeptLog; readonly tag: string } | undefined;
  #mayKeep = true;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    this.#path = path;
    void this.#watch();
  }

  /** Undefined if the file has gone. */
  open({ isFollowed = false } = {}): Promise<Content | undefined> {
    const opened = this.#turn.then(() => this.#open(isFollowed));
    this.#turn = opened.catch(() => {});
    return opened;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await this.#turn;
    await this.#log?.kept.close();
  }

  /** A log is read whether or not a page is open, as its file may be emptied at any time. */
  async #watch(): Promise<void> {
    await this.open()
      .then((content) => content?.close())
      .catch(() => {});
    if (!this.#isClosed)
      this.#timer = setTimeout(() => this.#watch(), this.#log ? LOOK_EVERY_MS : AT_REST_EVERY_MS).unref();
  }

  async #open(isFollowed: boolean): Promise<Content | undefined> {
    const kept = await this.#ofLog();
    if (kept) return kept;
    const handle = await open(this.#path).catch(() => undefined);
    if (!handle) return undefined;
    try {
      const stats = await handle.stat({ bigint: true });
      await this.#notice(handle, stats, isFollowed);
      const begun = await this.#ofLog();
      if (begun) return await handle.close().then(() => begun);
      return { size: Number(stats.size), tag: tagOf(stats), read: readerOf(handle), close: () => handle.close() };
    } catch (error) {
      await handle.close();
      throw error;
    }
  }

  async #ofLog(): Promise<Content | undefined> {
    if (!this.#log) return undefined;
    const { kept, tag } = this.#log;
    await kept.look();
    const { size, restarts, failure } = kept;
    if (!failure)
      return { size, tag, restarts, read: (offset, length) => kept.read(offset, length), close: async () => {} };
    this.#log = this.#sight = undefined;
    this.#giveUp(failure);
    await kept.close();
    return undefined;
  }

  /** A fault of the system, such as a full disk, would only come again. */
  #giveUp(error: Error): void {
    if ('code' in error || error.name === 'TemporaryStorageError') this.#mayKeep = false;
    warn(`lode: ${describePlace(this.#path)} is served as it is now, without its earlier lines. ${error.message}`);
  }

  async #notice(handle: FileHandle, stats: BigIntStats, isFollowed: boolean): Promise<void> {
    const [read, size, tag, before] = [readerOf(handle), Number(stats.size), tagOf(stats), this.#sight];
    if (!this.#mayKeep || (before?.tag === tag && !(isFollowed && before.cursor))) return;
    const last = before?.inode === stats.ino ? before.cursor : undefined;
    const isSame = before?.tag === tag || (last && size > last.offset && (await isSameFile(read, last)));
    const isStillNoLog = before?.inode === stats.ino && !last && size > before.size;
    const cursor = isStillNoLog ? undefined : await cursorAt(read, size).catch(() => undefined);
    this.#sight = { tag, cursor, size, inode: stats.ino };

    const start = isSame && before ? before : this.#sight;
    const isDue = isSame || isFollowed || (cursor && isBeingWritten(cursor, Number(stats.mtimeMs)));
    if (!isDue || !start.cursor) return;
    if (!(await isLog(this.#path, handle))) {
      if (size >= HEAD_BYTES) this.#sight = { tag, size, inode: stats.ino };
      return;
    }
    await KeptLog.open(this.#path, start.cursor, start === before).then(
      (kept) => (this.#log = { kept, tag: start.tag }),
      (error) => this.#giveUp(error),
    );
  }
}
