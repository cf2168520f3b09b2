import { type Cursor, cursorAt, isBeingWritten, isSameFile } from '../../../engine/follow/cursor.ts';
import { whyNotFollowable } from '../../../engine/follow/why-not-followable.ts';
import { fileRevision } from '../../../library/shared/file-revision.ts';
import { copySource } from '../../../library/storage/record.ts';
import type { Load } from '../life/document-life.ts';
import type { ThisTab } from '../loading/load-context.ts';
import { findSavedCopy } from '../loading/saved-copy.ts';
import type { Journal } from '../loading/shared-blobs.ts';
import { readerOfHandle } from './feeds.ts';
import { beginJournal } from './journal.ts';
import { follow, mayBeLog, offer } from './offer.ts';

/** A picked file as it was at one time. */
interface Sight {
  readonly handle: FileSystemFileHandle;
  readonly revision: string;
  readonly modifiedAt: number;
  readonly cursor: Cursor;
}

/** Of the document that each load shows. */
const sights = new WeakMap<Load, Sight>();

async function lookAt(handle: FileSystemFileHandle): Promise<Sight> {
  const file = await handle.getFile();
  const cursor = await cursorAt(readerOfHandle(handle), file.size);
  return { handle, revision: fileRevision(file), modifiedAt: file.lastModified, cursor };
}

async function isLog({ engine }: ThisTab, handle: FileSystemFileHandle): Promise<boolean> {
  return !(await whyNotFollowable(engine, readerOfHandle(handle), { name: handle.name }));
}

async function journalOf(tab: ThisTab, { life }: Load, { handle, revision, cursor }: Sight): Promise<Journal> {
  const copy = await findSavedCopy(tab, life.entry.id);
  const isSaved = typeof copy === 'object' && copy.revision === revision;
  const base = isSaved
    ? copySource(copy)
    : ({ kind: 'handle', handle, size: cursor.offset, ending: cursor.seen } as const);
  return beginJournal({ handle }, revision, base, cursor);
}

/** After a picked file was indexed, or could not be. One that is empty or is being written is followed at once. */
export async function offerFile(tab: ThisTab, load: Load, handle: FileSystemFileHandle): Promise<void> {
  if (!mayBeLog(load)) return;
  const sight = await lookAt(handle);
  const { revision, cursor, modifiedAt } = sight;
  const isLive = revision !== load.life.entry.revision || cursor.offset === 0 || isBeingWritten(cursor, modifiedAt);
  if (isLive && (await isLog(tab, handle))) return follow(tab, load, await journalOf(tab, load, sight));
  if (isLive || !load.life.phase.document) return;
  sights.set(load, sight);
  if (await isLog(tab, handle)) offer(tab, load, () => journalOf(tab, load, sight));
}

/** After a picked file has changed: follows it if it has grown, or changed before it was read to its end. */
export async function followIfGrown(tab: ThisTab, load: Load, handle: FileSystemFileHandle): Promise<void> {
  if (!mayBeLog(load)) return;
  const before = sights.get(load);
  const now = await lookAt(handle);
  const hasGrown =
    before && now.cursor.offset > before.cursor.offset && (await isSameFile(readerOfHandle(handle), before.cursor));
  const start = hasGrown ? before : load.life.phase.activity && now;
  if (start && (await isLog(tab, handle))) await follow(tab, load, await journalOf(tab, load, start));
}
