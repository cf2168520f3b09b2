import { type FileHandle, open, readdir, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { type Cursor, isSameFile } from '../../engine/follow/cursor.ts';
import { readerOf } from './reader-of.ts';

/**
 * Opens the copy that was made of a file before it was emptied, such as `app.log.1`: one beside it with a like name,
 * no older than `since`, that has what the cursor has read and more.
 */
export async function findCopy(path: string, cursor: Cursor, since: number): Promise<FileHandle | undefined> {
  const { dir, base, name } = parse(path);
  for (const other of await readdir(dir || '.').catch(() => [])) {
    if (other === base || !other.startsWith(name)) continue;
    const stats = await stat(join(dir, other)).catch(() => undefined);
    if (!stats?.isFile() || stats.size <= cursor.offset || stats.mtimeMs < since) continue;
    const handle = await open(join(dir, other)).catch(() => undefined);
    if (handle && (await isSameFile(readerOf(handle), cursor))) return handle;
    await handle?.close();
  }
  return undefined;
}
