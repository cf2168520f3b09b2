import { currentSlot } from './current.ts';
import type { Load } from './slot.ts';

const CHECK_EVERY_MS = 1000;

/** Loads the document again when its file changes, for which browsers have no event. It looks only while on show. */
export function reloadOnChange(
  { slot, signal }: Load,
  isUnchanged: () => Promise<boolean>,
  reload: (load: Load) => Promise<void>,
): void {
  if (signal.aborted) return;
  const timer = setInterval(async () => {
    if (document.hidden || currentSlot.peek() !== slot) return;
    if (!(await isUnchanged()) && !signal.aborted) void slot.load(reload);
  }, CHECK_EVERY_MS);
  signal.addEventListener('abort', () => clearInterval(timer));
}
