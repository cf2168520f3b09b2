import { batch } from '@preact/signals';
import type { Owned } from '../../../common/ownership.ts';
import type { JsonDocument } from '../../../engine/document/json-document.ts';
import { restoreDocument } from '../../../engine/input/open-document.ts';
import { type Progress, STEP_NAMES } from '../../../engine/input/open-options.ts';
import type { Source } from '../../../engine/source/source.ts';
import { readingRevision } from '../../../workspace/state.ts';
import type { JobRequest, SharedWork } from '../../workspace/jobs.ts';
import type { Load } from '../life/document-life.ts';
import type { ThisTab } from './load-context.ts';
import { openAsChosen } from './open-as-chosen.ts';
import { showHead, showJobProgress } from './show-progress.ts';

/** Rendering takes a core from the workers, so a growing index is shown only this often. */
const SHOW_EVERY_MS = 250;
const ANNOUNCE_AFTER_MS = 600;

function indexJob({ life: { entry }, signal }: Load): JobRequest {
  const { id, name } = entry;
  return { key: `index:${id}:${readingRevision(entry)}`, verb: 'Indexing', name, documentId: id, signal };
}

function editionOf({ life }: Load, source: Source): string {
  return `${source.kind}:${readingRevision(life.entry)}`;
}

/** Indexes bytes that only this tab has, so it asks nobody first. Others learn of the job if it takes a while. */
export async function indexAtOnce(tab: ThisTab, load: Load, source: Source): Promise<void> {
  const cancelled = new AbortController();
  const announceAt = performance.now() + ANNOUNCE_AFTER_MS;
  let job: SharedWork | 'asked' | undefined;
  const report = (done: number, total?: number) => {
    if (typeof job === 'object') job.report(done, total);
    if (job || done === total || performance.now() < announceAt) return;
    job = 'asked';
    const announce = (work: SharedWork) => {
      job = work;
      return indexing;
    };
    tab.jobs.runOnce(indexJob(load), announce).catch((error) => error.name === 'AbortError' && cancelled.abort(error));
  };
  const indexing = build(tab, load, source, { signal: AbortSignal.any([load.signal, cancelled.signal]), report });
  return indexing;
}

/** Uses the index that is saved, or that another tab has or is building. Failing those, builds it. */
export async function indexOnce(tab: ThisTab, load: Load, source: Source): Promise<void> {
  const { phase } = load.life;
  if (phase.is === 'reloading' && phase.edition === editionOf(load, source)) return;
  try {
    if (!(await restore(tab, load, source))) await buildOnce(tab, load, source);
  } catch (error) {
    load.send({ is: 'dropped' });
    throw error;
  }
}

async function buildOnce(tab: ThisTab, load: Load, source: Source): Promise<void> {
  const job = indexJob(load);
  const waiting = new AbortController();
  const whileWaiting = { ...load, signal: AbortSignal.any([load.signal, waiting.signal]) };
  const restoreOrBuild = async (work: SharedWork) => {
    waiting.abort();
    if (!(await restore(tab, load, source))) await build(tab, load, source, work);
  };
  load.send({ is: 'progressed', activity: { verb: 'Indexing' } });
  showJobProgress(tab, whileWaiting, job.key, 'Indexing');
  void showHead(tab, whileWaiting, source);
  await tab.jobs.runOnce(job, restoreOrBuild).finally(() => waiting.abort());
  // Another tab did the job. Its index is of no use here if it stands on that tab's temporary files.
  if (load.life.phase.is !== 'ready') await restoreOrBuild({ signal: load.signal, report() {} });
}

async function build(tab: ThisTab, load: Load, source: Source, { signal, report }: SharedWork): Promise<void> {
  const { life, send } = load;
  let showAt = 0;
  function show({ step, done, total }: Progress, isNew = false) {
    if (!isNew && performance.now() < showAt) return;
    showAt = performance.now() + SHOW_EVERY_MS;
    report(done, total);
    send({ is: 'progressed', activity: { verb: STEP_NAMES[step], done, total } });
  }
  const opened = await openAsChosen(tab, load, source, {
    signal,
    onUnpack: show,
    async onProgress(growing, progress) {
      if (growing.complete) return;
      if (growing === life.phase.document) return show(progress);
      batch(() => {
        send({ is: 'grew', document: growing });
        show(progress, true);
      });
      if (growing.indexedBytes < growing.source.size) await tab.firstRows.untilPainted(growing);
      showAt = performance.now() + SHOW_EVERY_MS;
    },
  });
  finish(load, source, opened);
  keepIndex(tab, load, source, new Blob([opened.document.serialize()]));
}

function keepIndex({ shared, library }: ThisTab, { life: { entry }, signal }: Load, source: Source, blob: Blob): void {
  if (blob.size === 0) return;
  const revision = readingRevision(entry);
  shared.set('index', entry.id, { revision, blob });
  // A download that was not saved is never seen again.
  if (entry.origin.kind === 'address' && source.kind === 'blob') return;
  // An index that cannot be saved only costs a scan next time.
  library.saveIndex({ id: entry.id, revision, bytes: blob }, { signal }).catch(() => {});
}

async function restore({ engine, shared, library }: ThisTab, load: Load, source: Source): Promise<boolean> {
  const { id } = load.life.entry;
  const revision = readingRevision(load.life.entry);
  const offered = shared.get('index', id);
  try {
    const blob = offered?.revision === revision ? offered.blob : await library.savedIndex(id, revision);
    const document = blob && (await restoreDocument(engine, source, new Uint8Array(await blob.arrayBuffer())));
    if (document) finish(load, source, { document });
    return document !== undefined;
  } catch {
    load.signal.throwIfAborted();
    return false;
  }
}

function finish(load: Load, source: Source, opened: { document: Owned<JsonDocument>; indexMs?: number }): void {
  if (!load.signal.aborted) performance.mark('lode:indexed');
  load.send({ is: 'indexed', ...opened, edition: editionOf(load, source) });
  load.signal.throwIfAborted();
}
