import type { BigIntStats } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { type Cursor, FILE_START, isSameFile, leftover, readOn, restart } from '../../engine/follow/cursor.ts';
import { findCopy } from './find-copy.ts';
import { readerOf } from './reader-of.ts';

type Lines = AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined>;

export const LOOK_EVERY_MS = 100;
/** A writer goes on in a renamed file until it is told of the new one. */
const KEEP_RENAMED_MS = 60_000;

interface OpenFile {
  readonly handle: FileHandle;
  cursor: Cursor;
  /** When it last gave anything, or was renamed. */
  activeAt: number;
}

const isOneFile = (a: BigIntStats, b: BigIntStats) => a.dev === b.dev && a.ino === b.ino;

/** The lines that are written to a path, each once, through any truncation and rotation. */
export class FollowedFile {
  /** How often the file has been emptied or replaced. */
  restarts = 0;
  readonly #path: string;
  readonly #keepRenamedMs: number;
  #current: OpenFile;
  #renamed: OpenFile[] = [];
  /** When the current file was last changed, as of the last look at it. */
  #modifiedAt = 0;

  /** Takes the handle over. */
  constructor(path: string, handle: FileHandle, cursor = FILE_START, keepRenamedMs = KEEP_RENAMED_MS) {
    this.#path = path;
    this.#keepRenamedMs = keepRenamedMs;
    this.#current = { handle, cursor, activeAt: Date.now() };
  }

  /** All whole lines that are new since the last look. */
  async *look(): Lines {
    for await (const lines of this.#look()) if (lines.length > 0) yield lines;
  }

  async close(): Promise<void> {
    await Promise.all([this.#current, ...this.#renamed].map(({ handle }) => handle.close()));
  }

  async *#look(): Lines {
    // First, so that all which the old file got before the new one came is read before the new one.
    await this.#moveToSuccessor();
    for (const file of this.#renamed) {
      yield* this.#drain(file);
      if (Date.now() - file.activeAt < this.#keepRenamedMs) continue;
      this.#renamed = this.#renamed.filter((other) => other !== file);
      await file.handle.close();
      yield leftover(file.cursor);
    }
    const file = this.#current;
    for (;;) {
      const { mtimeMs } = await file.handle.stat();
      this.#modifiedAt ||= mtimeMs;
      if (yield* this.#drain(file)) {
        this.#modifiedAt = mtimeMs;
        return;
      }
      yield* this.#drainCopy(file);
      file.cursor = restart(file.cursor);
      this.restarts++;
    }
  }

  /** Returns false if the file no longer has what was read of it. */
  async *#drain(file: OpenFile, handle = file.handle): AsyncGenerator<Uint8Array<ArrayBuffer>, boolean, undefined> {
    for (;;) {
      const step = await readOn(readerOf(handle), file.cursor);
      if (!step) return false;
      if (step.cursor.offset > file.cursor.offset) file.activeAt = Date.now();
      file.cursor = step.cursor;
      yield step.lines;
      if (step.isAtEnd) return true;
    }
  }

  /** What was written just before a file was emptied is only in its copy. */
  async *#drainCopy(file: OpenFile): Lines {
    const copy = await findCopy(this.#path, file.cursor, this.#modifiedAt);
    try {
      if (copy) yield* this.#drain(file, copy);
    } finally {
      await copy?.close();
    }
  }

  async #moveToSuccessor(): Promise<void> {
    const old = this.#current;
    const statsOf = ({ handle }: OpenFile) => handle.stat({ bigint: true });
    const named = await stat(this.#path, { bigint: true }).catch(() => undefined);
    const held = await statsOf(old);
    if (!named?.isFile() || isOneFile(named, held)) return;

    const known = (await Promise.all(this.#renamed.map(statsOf))).findIndex((stats) => isOneFile(named, stats));
    const handle = this.#renamed[known]?.handle ?? (await open(this.#path).catch(() => undefined));
    if (!handle) return;
    this.#current = this.#renamed[known] ?? { handle, cursor: FILE_START, activeAt: Date.now() };
    this.#renamed = this.#renamed.filter((file) => file !== this.#current);
    this.#modifiedAt = 0;
    // An editor, or rsync, puts a longer copy in a file's place.
    if (known < 0 && held.nlink === 0n && old.cursor.offset > 0 && (await isSameFile(readerOf(handle), old.cursor))) {
      this.#current.cursor = old.cursor;
      return old.handle.close();
    }
    old.activeAt = Date.now();
    this.#renamed.push(old);
    this.restarts++;
  }
}
