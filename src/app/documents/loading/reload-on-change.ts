import { closeOnAbort } from '../../../common/ownership.ts';
import type { Load } from '../life/document-life.ts';
import type { ThisTab } from './load-context.ts';

const CHECK_EVERY_MS = 1000;

/** Loads the document again when its file changes, for which browsers have no event. It looks only while on show. */
export function reloadOnChange(
  tab: ThisTab,
  { life, signal }: Load,
  isUnchanged: () => Promise<boolean>,
  reload: (load: Load) => Promise<void>,
): void {
  const timer = setInterval(async () => {
    if (tab.page.isHidden || tab.currentLife.peek() !== life) return;
    if (!(await isUnchanged()) && !signal.aborted) void life.load(reload);
  }, CHECK_EVERY_MS);
  closeOnAbort(signal, { close: () => clearInterval(timer) });
}
