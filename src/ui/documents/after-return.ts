import { readSpan } from '../../engine/source/read.ts';
import { areTemporaryFilesKept } from '../../platform/browser/temporary-files.ts';
import { currentSlot, slots } from './current.ts';
import { loadDocument } from './load.ts';
import type { Slot } from './slot.ts';

async function isReadable({ state }: Slot): Promise<boolean> {
  const { document } = state.peek();
  return !document || readSpan(document.source, { start: 0, end: 1 }).then(Boolean, () => false);
}

/** A page in the back/forward cache holds no locks, so another tab may have swept away the files that it reads. */
export async function reopenWhatWasSwept(): Promise<void> {
  const areKept = await areTemporaryFilesKept();
  for (const slot of slots.peek().values()) {
    if (areKept && (await isReadable(slot))) continue;
    slot.close();
    if (slot === currentSlot.peek()) void slot.load(loadDocument);
  }
}
