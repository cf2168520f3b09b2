import { platformFiles } from './files.ts';
import type { Source } from './source.ts';

/** Makes a temporary file of what `fill` writes, or leaves nothing behind. */
export async function writeScratch(
  fill: (write: (bytes: Uint8Array<ArrayBuffer>) => Promise<void>) => Promise<void>,
): Promise<Source> {
  const file = await platformFiles().createScratch();
  try {
    await fill((bytes) => file.write(bytes));
    return await file.close();
  } catch (error) {
    await file.abort();
    throw error;
  }
}

/** One that is still being read may not be removable yet; the platform clears it away later. */
export async function removeScratch(sources: readonly Source[]): Promise<void> {
  const files = sources.filter((source) => source.kind === 'file');
  await Promise.allSettled(files.map((file) => platformFiles().removeScratch(file)));
}
