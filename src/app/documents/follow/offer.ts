import { watch } from '../../../common/watch.ts';
import { canGrow } from '../../../engine/follow/can-grow.ts';
import { HEAD_BYTES } from '../../../engine/follow/why-not-followable.ts';
import type { Load } from '../life/document-life.ts';
import type { Following } from '../life/document-state.ts';
import type { ThisTab } from '../loading/load-context.ts';
import type { Journal } from '../loading/shared-blobs.ts';
import { loadFollowed } from './followed-load.ts';

/** False if what is on show is plainly no log. Where nothing is, the file may be empty, or too busy to be read. */
export function mayBeLog({ life: { entry, phase } }: Load): boolean {
  const { document } = phase;
  if (entry.reading?.encoding) return false;
  if (!document?.complete) return true;
  const { root, source } = document;
  return canGrow(document) && (root.kind === 'stream' || (root.kind !== 'array' && source.size < HEAD_BYTES));
}

/** Begins to follow in this load's place. */
export async function follow(tab: ThisTab, { life, signal }: Load, journal?: Journal, mode?: Following['mode']) {
  if (!signal.aborted) await life.load((next) => loadFollowed(tab, next, journal, mode));
}

/** Shows the toggle, and joins in when another tab follows the document. */
export function offer(tab: ThisTab, load: Load, begin: () => Promise<Journal>): void {
  const toggle = () => begin().then((journal) => follow(tab, load, journal, 'asked'), tab.page.toastError);
  load.send({ is: 'followed', following: { mode: 'off', toggle } });
  const journal = () => tab.shared.get('journal', load.life.entry.id);
  watch(journal, (found) => found && follow(tab, load), load.signal);
}
