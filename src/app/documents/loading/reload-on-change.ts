import { closeOnAbort } from '../../../common/ownership.ts';
import type { Load } from '../life/document-life.ts';
import type { ThisTab } from './load-context.ts';

const CHECK_EVERY_MS = 1000;

/** Browsers have no event for a file that changes. No look begins before the last has ended. */
export function everySecondOnShow(tab: ThisTab, { life, signal }: Load, look: () => Promise<unknown>): void {
  let looking: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    if (!tab.page.isHidden && tab.isOnShow(life)) looking ??= look().finally(() => (looking = undefined));
  }, CHECK_EVERY_MS);
  closeOnAbort(signal, { close: () => clearInterval(timer) });
}

/** Loads the document again when its file changes. */
export function reloadOnChange(
  tab: ThisTab,
  load: Load,
  isUnchanged: () => Promise<boolean>,
  reload: (load: Load) => Promise<void>,
): void {
  everySecondOnShow(tab, load, async () => {
    if (!(await isUnchanged()) && !load.signal.aborted) void load.life.load(reload);
  });
}
