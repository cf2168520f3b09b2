import { messageOf } from '../../../common/message-of.ts';
import { until } from '../../../common/watch.ts';
import { isSameFile, readOn, restart } from '../../../engine/follow/cursor.ts';
import { appendPart, copyToFile, type PartStore } from '../../../engine/follow/parts.ts';
import type { ThisTab } from '../loading/load-context.ts';
import type { Journal } from '../loading/shared-blobs.ts';
import { type Feed, feedOf } from './feeds.ts';

/** This is read on the page's own thread. */
const STEP_BYTES = 2 ** 22;

/** What was read before can no longer be had. */
const LOST = 'lost';

async function advance(journal: Journal, feed: Feed, store: PartStore) {
  const { base, cursor } = journal;
  if (base.kind === 'handle') {
    if (!(await isSameFile(feed.read, cursor))) return LOST;
    return { journal: { ...journal, base: await copyToFile(store, [base]) }, isAtEnd: false };
  }
  const step = await readOn(feed.read, cursor, STEP_BYTES);
  if (!step)
    return { journal: { ...journal, cursor: restart(cursor), restarts: journal.restarts + 1 }, isAtEnd: false };
  const { restarts = journal.restarts } = feed;
  if (step.cursor === cursor && restarts === journal.restarts) return { journal, isAtEnd: true };
  const parts = await appendPart(store, journal.parts, step.lines);
  return {
    journal: { ...journal, parts, size: journal.size + step.lines.length, cursor: step.cursor, restarts },
    isAtEnd: step.isAtEnd,
  };
}

/** A hidden tab's timers may run only once a minute, so a tab in view wakes it. */
async function rest({ shared }: ThisTab, id: string, milliseconds: number, signal: AbortSignal): Promise<void> {
  const last = shared.get('nudge', id);
  const over = new AbortController();
  const end = () => over.abort();
  const timer = setTimeout(end, milliseconds);
  signal.addEventListener('abort', end, { signal: over.signal });
  await until(() => shared.get('nudge', id) !== last, over.signal).catch(() => {});
  end();
  clearTimeout(timer);
}

/** The one tab's work: reads what the file gains into the journal, which all tabs see, until the signal aborts. */
export async function writeJournal(tab: ThisTab, id: string, folder: () => Promise<string>, signal: AbortSignal) {
  const { shared, engine } = tab;
  let journal = shared.get('journal', id);
  if (!journal) return;
  const feed = await feedOf(tab, id, journal.origin, signal);
  while (!signal.aborted) {
    const known: Journal = journal;
    let trouble: string | undefined;
    const next: Awaited<ReturnType<typeof advance>> = await advance(known, feed, { engine, folder, signal }).catch(
      (error) => {
        trouble = error.name === 'NotFoundError' ? 'The file is not there now.' : messageOf(error);
        return error.name === 'LogLostError' ? LOST : { journal: known, isAtEnd: true };
      },
    );
    if (signal.aborted) return;
    if (next === LOST) {
      tab.page.toast('The file changed before its records could be kept, so it is read again.');
      return shared.set('journal', id, undefined);
    }
    journal = next.journal.trouble === trouble ? next.journal : { ...next.journal, trouble };
    if (journal !== shared.get('journal', id)) shared.set('journal', id, journal);
    if (next.isAtEnd) await rest(tab, id, trouble ? Math.max(1000, feed.lookEveryMs) : feed.lookEveryMs, signal);
  }
}
