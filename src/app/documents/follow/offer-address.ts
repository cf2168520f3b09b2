import { cursorAt, type ReadAt } from '../../../engine/follow/cursor.ts';
import { whyNotFollowable } from '../../../engine/follow/why-not-followable.ts';
import { readSpan } from '../../../engine/source/read.ts';
import type { Source } from '../../../engine/source/source.ts';
import { type LocalFile, tagOf } from '../../../library/download/local-file.ts';
import type { Load } from '../life/document-life.ts';
import type { OpenedAddress, ThisTab } from '../loading/load-context.ts';
import { everySecondOnShow } from '../loading/reload-on-change.ts';
import type { Journal } from '../loading/shared-blobs.ts';
import { feedOf } from './feeds.ts';
import { beginJournal } from './journal.ts';
import { follow, mayBeLog, offer } from './offer.ts';

const readerOf =
  (source: Source): ReadAt =>
  (start, length) =>
    readSpan(source, { start, end: start + length });

async function journalOf(origin: Journal['origin'], revision: string, base: Source): Promise<Journal> {
  return beginJournal(origin, revision, base, await cursorAt(readerOf(base), base.size));
}

async function isLogOnShow({ engine }: ThisTab, load: Load, { source }: OpenedAddress): Promise<boolean> {
  const { entry, phase } = load.life;
  const isShown = phase.document !== undefined && mayBeLog(load);
  return isShown && !(await whyNotFollowable(engine, readerOf(source), { name: entry.name }));
}

/** A file of `lode serve` is followed as soon as that takes it for a log. */
async function offerServed(tab: ThisTab, load: Load, opened: OpenedAddress, first: LocalFile): Promise<void> {
  const { lookAtServed } = await tab.library.following();
  const { url, source } = opened;
  function journalOfServed({ etag, size }: LocalFile): Promise<Journal> {
    const origin = { url, servedAs: `"${tagOf(etag)}"` };
    return tagOf(etag) === tagOf(opened.etag) && source.size <= size
      ? journalOf(origin, load.life.entry.revision, source)
      : journalOf(origin, etag, { kind: 'http', url, etag, size });
  }
  async function followIfLog(served: LocalFile | undefined): Promise<void> {
    if (served?.isLog) await follow(tab, load, await journalOfServed(served));
  }

  if (load.life.entry.reading?.encoding) return;
  await followIfLog(first.size === 0 ? await lookAtServed(url, { isFollowed: true }) : first);
  if (load.signal.aborted || !mayBeLog(load)) return;
  everySecondOnShow(tab, load, () =>
    lookAtServed(url)
      .then(followIfLog)
      .catch(() => {}),
  );
  if (!(await isLogOnShow(tab, load, opened))) return;
  offer(tab, load, async () => {
    const served = await lookAtServed(url, { isFollowed: true });
    if (served?.isLog) return journalOfServed(served);
    throw new Error(`${load.life.entry.name} cannot be followed. See what the lode command says, if it still runs.`);
  });
}

/** After an address was indexed, or could not be. No other server than `lode serve` is polled unless the user asks. */
export async function offerAddress(tab: ThisTab, load: Load, opened: OpenedAddress): Promise<void> {
  const { url, source } = opened;
  const served = await (await tab.library.following()).lookAtServed(url);
  if (served) return offerServed(tab, load, opened, served);

  const { entry, phase } = load.life;
  if (source.kind !== 'file' || phase.document?.root.kind !== 'stream' || !(await isLogOnShow(tab, load, opened)))
    return;
  // CORS hides `Accept-Ranges`, so only trying tells. This rejects if ranges are not served.
  await (await feedOf(tab, entry.id, { url }, load.signal)).read(0, 1);
  offer(tab, load, () => journalOf({ url }, entry.revision, source));
}
