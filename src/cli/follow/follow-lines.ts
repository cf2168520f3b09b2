import { open, stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import type { Engine } from '../../engine/engine.ts';
import { whyNotFollowable } from '../../engine/follow/why-not-followable.ts';
import { UsageError } from '../shared/exit-status.ts';
import { describePlace } from '../shared/findings.ts';
import { cannotRead } from '../shared/input-errors.ts';
import { warn } from '../shared/terminal.ts';
import { FollowedFile, LOOK_EVERY_MS } from './followed-file.ts';
import { readerOf } from './reader-of.ts';

/** The whole lines of a file, and then those that it gains, until the signal aborts. Raw lines may be any text. */
export async function* followLines(
  engine: Engine,
  file: string,
  { isRaw, signal }: { isRaw?: boolean; signal: AbortSignal },
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  const failed = (error: unknown) => Promise.reject(cannotRead(file, error));
  const refusal = (reason: string) => new UsageError(`${describePlace(file)} cannot be followed. ${reason}`);
  const stats = await stat(file).catch(failed);
  if (stats.isDirectory()) throw refusal('It is a folder; name one file in it.');
  if (!stats.isFile()) throw refusal('It is a pipe or a device, which is read as it comes without --follow.');

  const handle = await open(file).catch(failed);
  const followed = new FollowedFile(file, handle);
  try {
    const reason = await whyNotFollowable(engine, readerOf(handle), { isRaw });
    if (reason) throw refusal(reason);
    for (let told = 0; ; await setTimeout(LOOK_EVERY_MS, undefined, { signal })) {
      yield* followed.look();
      if (followed.restarts > told)
        warn(`${describePlace(file)}: notice: The file was emptied or replaced, and is followed from its start.`);
      told = followed.restarts;
    }
  } finally {
    await followed.close();
  }
}
