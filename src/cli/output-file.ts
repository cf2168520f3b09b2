import { type BigIntStats, rmSync } from 'node:fs';
import { type FileHandle, open, rename } from 'node:fs/promises';
import { basename, dirname, sep } from 'node:path';
import { spend } from '../engine/query/shared/spent-chunks.ts';
import { cannotWrite } from './shared/output-errors.ts';

const permissionsOf = ({ mode }: BigIntStats) => Number(mode) & 0o777;

/** As far as it is allowed: only root gives a file away, and some file systems have no owners or modes. */
async function copyAccess(file: FileHandle, old: BigIntStats): Promise<void> {
  const unchanged = -1;
  await Promise.allSettled([file.chown(Number(old.uid), unchanged), file.chown(unchanged, Number(old.gid))]);
  // The umask narrowed the mode that the file was made with.
  await file.chmod(permissionsOf(old)).catch(() => undefined);
}

/** The file appears, or replaces the old one, only once it is whole. `name` is for messages. */
export async function writeWholeFile(
  name: string,
  { path, old }: { path: string; old?: BigIntStats },
  chunks: AsyncIterable<Uint8Array>,
): Promise<void> {
  const fail = (error: unknown) => Promise.reject(cannotWrite(name, error));
  // Beside the target, as a rename is atomic only within one file system. `join` would misread "link/..".
  const draft = `${dirname(path)}${sep}.${basename(path).slice(0, 40)}.${crypto.randomUUID()}.part`;
  const file = await open(draft, 'wx', old && permissionsOf(old)).catch(fail);
  const discard = () => rmSync(draft, { force: true });
  process.once('exit', discard);
  try {
    if (old) await copyAccess(file, old);
    for await (const chunk of chunks) {
      await file.writeFile(chunk).catch(fail);
      spend(chunk);
    }
    await file.close().catch(fail);
    await rename(draft, path).catch(fail);
  } finally {
    await file.close().catch(() => undefined);
    process.off('exit', discard);
    discard();
  }
}
