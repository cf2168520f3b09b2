import { allRecords } from './catalog.ts';
import { whyNotSaved } from './explain-storage.ts';
import { savedFile } from './files.ts';

export interface Space {
  /** The bytes of saved copies, previous ones included, and their indexes. */
  readonly saved: number;
  readonly usage: number;
  readonly quota: number;
  readonly isPersistent: boolean;
}

export async function measureSpace(): Promise<Space> {
  try {
    await navigator.storage.getDirectory();
    let saved = 0;
    for (const { id, copy, previous, index } of await allRecords()) {
      for (const kept of [copy, previous]) saved += (kept && (await savedFile(id, kept)))?.size ?? 0;
      saved += index?.size ?? 0;
    }
    const { usage = 0, quota = 0 } = await navigator.storage.estimate();
    return { saved, usage, quota, isPersistent: await navigator.storage.persisted() };
  } catch (error) {
    throw new Error(`Nothing can be saved: ${whyNotSaved(error)}`);
  }
}
