import { readBlob } from './read-blob.ts';
import type { HandleSource } from './source.ts';

const TRIES = 50;

/** A `File` cannot be read once its file has changed, so each try takes a new one. */
export async function withFreshFile<Result>(
  handle: HandleSource['handle'],
  read: (file: Blob) => Promise<Result>,
): Promise<Result> {
  for (let tries = 1; ; tries++) {
    const file = await handle.getFile();
    try {
      return await read(file);
    } catch (error) {
      if (tries === TRIES) throw error;
    }
  }
}

/** Fills `target` from `offset` on, and then makes sure that the file has only grown. */
export async function readHandle({ handle, size, ending }: HandleSource, offset: number, target: Uint8Array) {
  await withFreshFile(handle, (file) => readBlob(file, offset, target));
  const found = new Uint8Array(
    await withFreshFile(handle, (file) => file.slice(size - ending.length, size).arrayBuffer()),
  );
  if (ending.some((byte, at) => byte !== found[at])) throw new Error('It was emptied or replaced.');
}
