import type { Owned } from '../../common/ownership.ts';
import type { JsonDocument } from '../../engine/document/json-document.ts';
import { restoreDocument } from '../../engine/input/open-document.ts';
import { type Progress, STEP_NAMES } from '../../engine/input/open-options.ts';
import type { Source } from '../../engine/source/source.ts';
import { libraryPool } from '../../library/library-pool.ts';
import { savedIndex } from '../../library/storage/files.ts';
import { readingRevision } from '../../workspace/state.ts';
import { untilFirstRows } from '../shell/first-rows.ts';
import { requestFirstRows } from '../tree/shown-tree.ts';
import { type JobInfo, runOnce, type SharedWork } from '../workspace/connection.ts';
import { engine } from './engine.ts';
import { mirrorJob, showHead } from './meanwhile.ts';
import { openAsChosen } from './reading.ts';
import { share, shared } from './shared.ts';
import type { Load } from './slot.ts';

/** Rendering takes a core from the workers, so a growing index is shown only this often. */
const SHOW_EVERY_MS = 250;
const ANNOUNCE_AFTER_MS = 600;

function indexJob({ slot: { entry } }: Load): JobInfo {
  return { key: `index:${entry.id}:${readingRevision(entry)}`, label: `Indexing ${entry.name}`, documentId: entry.id };
}

/** Indexes bytes that only this tab has, so it asks nobody first. Others learn of the job if it takes a while. */
export async function indexAtOnce(load: Load, source: Source): Promise<void> {
  const cancelled = new AbortController();
  const announceAt = performance.now() + ANNOUNCE_AFTER_MS;
  let job: SharedWork | 'asked' | undefined;
  const report = (done: number, total?: number) => {
    if (typeof job === 'object') job.report(done, total);
    if (job || done === total || performance.now() < announceAt) return;
    job = 'asked';
    runOnce({ ...indexJob(load), signal: load.signal }, (work) => {
      job = work;
      return indexing;
    }).catch((error) => error.name === 'AbortError' && cancelled.abort(error));
  };
  const indexing = build(load, source, { signal: AbortSignal.any([load.signal, cancelled.signal]), report });
  return indexing;
}

/** Uses the index that is saved, or that another tab has or is building. Failing those, builds it. */
export async function indexOnce(load: Load, source: Source): Promise<void> {
  const { document, edition } = load.slot.state.peek();
  if (document?.complete && edition === editionOf(load, source)) return;
  try {
    if (!(await restore(load, source))) await buildOnce(load, source);
  } catch (error) {
    // The earlier version stays on show only while its successor is on the way.
    load.update({ document: undefined });
    throw error;
  }
}

function editionOf({ slot }: Load, source: Source): string {
  return `${source.kind}:${readingRevision(slot.entry)}`;
}

async function buildOnce(load: Load, source: Source): Promise<void> {
  const job = indexJob(load);
  const waiting = new AbortController();
  const whileWaiting = { ...load, signal: AbortSignal.any([load.signal, waiting.signal]) };
  let isBuilt = false;
  load.update({ activity: { verb: 'Indexing' } });
  mirrorJob(whileWaiting, job.key, 'Indexing');
  void showHead(whileWaiting, source);
  await runOnce({ ...job, signal: load.signal }, async (work) => {
    waiting.abort();
    if (!(await restore(load, source))) await build(load, source, work);
    isBuilt = true;
  }).finally(() => waiting.abort());
  if (!isBuilt && !(await restore(load, source))) await build(load, source, { signal: load.signal, report() {} });
}

async function build(load: Load, source: Source, { signal, report }: SharedWork): Promise<void> {
  let showAt = 0;
  function show({ step, done, total }: Progress, document = load.slot.state.peek().document) {
    if (document === load.slot.state.peek().document && performance.now() < showAt) return;
    showAt = performance.now() + SHOW_EVERY_MS;
    report(done, total);
    load.update({ document, activity: { verb: STEP_NAMES[step], done, total } });
  }
  const { document, ms } = await openAsChosen(load, source, {
    signal,
    onUnpack: show,
    async onProgress(growing, progress) {
      if (growing.complete) return;
      const isNew = growing !== load.slot.state.peek().document;
      if (isNew) requestFirstRows(growing);
      show(progress, growing);
      if (isNew && growing.indexedBytes < growing.source.size) await untilFirstRows(growing);
      if (isNew) showAt = performance.now() + SHOW_EVERY_MS;
    },
  });
  finish(load, source, document, ms);
  keepIndex(load, source, new Blob([document.serialize()]));
}

function keepIndex({ slot: { entry }, signal }: Load, source: Source, blob: Blob): void {
  if (blob.size === 0) return;
  const revision = readingRevision(entry);
  share('index', entry.id, { revision, blob });
  // A download that was not saved is never seen again.
  if (entry.origin.kind === 'address' && source.kind === 'blob') return;
  // An index that cannot be saved only costs a scan next time.
  libraryPool.call('saveIndex', { id: entry.id, revision, bytes: blob }, { signal }).catch(() => {});
}

async function restore(load: Load, source: Source): Promise<boolean> {
  const { id } = load.slot.entry;
  const revision = readingRevision(load.slot.entry);
  const offered = shared('index', id);
  try {
    const blob = offered?.revision === revision ? offered.blob : await savedIndex(id, revision);
    const document = blob && (await restoreDocument(engine, source, new Uint8Array(await blob.arrayBuffer())));
    if (document) finish(load, source, document);
    return document !== undefined;
  } catch {
    load.signal.throwIfAborted();
    return false;
  }
}

function finish(load: Load, source: Source, document: Owned<JsonDocument>, indexMs?: number): void {
  if (load.signal.aborted) void document.close();
  load.signal.throwIfAborted();
  performance.mark('lode:indexed');
  requestFirstRows(document);
  load.adopt(document, { edition: editionOf(load, source), indexMs, activity: undefined });
}
