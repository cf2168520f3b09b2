import { signal } from '@preact/signals';
import { formatBytes } from '../../common/format.ts';
import { randomId } from '../../common/random-id.ts';
import { throttle } from '../../common/throttle.ts';
import { spend } from '../../engine/query/shared/spent-chunks.ts';
import { isUnwritable } from '../../engine/save/shared/unwritable-edit-error.ts';
import { type SaveOptions, writeEdited, writeEditedParts } from '../../engine/save/write-edited.ts';
import type { Documents } from '../documents/documents.ts';
import type { CurrentEdits } from '../edit/edit-context.ts';
import type { Edits } from '../edit/edits.ts';
import { NO_ROOM } from '../export/save.ts';
import type { Destination, Disk } from '../services/page.ts';
import type { Services } from '../services/services.ts';
import type { Jobs, SharedWork } from '../workspace/jobs.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { findHandle, replaceOriginal, showSavedFile } from './original-file.ts';
import { type Contents, describeContents, type Place } from './ways-to-save.ts';

interface Needs extends Services {
  readonly workspace: Workspace;
  readonly jobs: Jobs;
  readonly documents: Documents;
  readonly edits: Edits;
}

export interface SaveRequest {
  readonly current: CurrentEdits;
  readonly contents: Contents;
  readonly place: Place;
  readonly disk: Disk;
}

export interface RunningSave {
  readonly name: string;
  /** Missing before the first bytes, and while the browser puts the file in place. */
  readonly progress?: number;
  readonly bytes: number;
  /** Missing while the browser asks the user, and once it is too late. */
  readonly cancel?: () => void;
}

/** Nothing was written. `needsPlainJson` says that the dialect is the obstacle. */
export class NotSavedError extends Error {
  readonly needsPlainJson: boolean;

  constructor(cause: Error) {
    super(`Nothing was saved. ${cause.name === 'QuotaExceededError' ? NO_ROOM : cause.message}`, { cause });
    this.needsPlainJson = isUnwritable(cause);
  }
}

async function partsOf({ current, contents }: SaveRequest, destination: Destination, options: SaveOptions) {
  if (contents === 'patch') {
    return (await import('../../engine/patch/write-patch.ts')).writePatch(current.document, options);
  }
  const write = destination.copy ? writeEditedParts : writeEdited;
  return write(current.document, { ...options, asPlainJson: contents === 'plain' });
}

/** Saves edits, one file at a time. */
export function createSaver(needs: Needs) {
  const { page, jobs, edits, documents } = needs;
  const running = signal<RunningSave>();

  function open({ current, contents, place, disk }: SaveRequest): Promise<Destination> {
    if (place.is === 'original') return replaceOriginal(needs, disk, place.handle, current.entry);
    const { name } = describeContents(current, contents);
    return (place.is === 'folder' && disk.createInFolder?.(name)) || disk.download(name);
  }

  async function copy(
    request: SaveRequest,
    destination: Destination,
    cancelled: AbortController,
    report: SharedWork['report'],
  ) {
    const { signal } = cancelled;
    let state: RunningSave = { name: destination.name, bytes: 0, cancel: () => cancelled.abort() };
    const show = throttle(() => {
      running.value = state;
      report(state.progress ?? 0, 1);
    });
    const update = (change: Partial<RunningSave>) => {
      state = { ...state, ...change };
      show(undefined);
    };
    update({});
    const parts = await partsOf(request, destination, { signal, onProgress: (progress) => update({ progress }) });
    for await (const part of parts) {
      const isBytes = part instanceof Uint8Array;
      await (isBytes ? destination.write(part) : destination.copy?.(part));
      update({ bytes: state.bytes + (isBytes ? part.length : part.size) });
      if (isBytes) spend(part);
    }
    signal.throwIfAborted();
    running.value = { name: state.name, bytes: state.bytes };
    await destination.finish();
    return state.bytes;
  }

  /** As a job, it shows in the status bar of every tab, and can be cancelled there. It does not wait for the hub. */
  function copyAsJob(request: SaveRequest, destination: Destination): Promise<number> {
    const cancelled = new AbortController();
    let job: SharedWork | undefined;
    const copying = copy(request, destination, cancelled, (done, total) => job?.report(done, total));
    const announce = (work: SharedWork) => {
      job = work;
      return copying;
    };
    const { id: documentId } = request.current.entry;
    jobs
      .runOnce({ key: `save:${randomId()}`, verb: 'Saving', name: destination.name, documentId }, announce)
      .catch((error) => error.name === 'AbortError' && cancelled.abort());
    return copying;
  }

  async function write(request: SaveRequest): Promise<string> {
    const destination = await open(request);
    try {
      return `Saved ${destination.name}, ${formatBytes(await copyAsJob(request, destination))}.`;
    } catch (error) {
      await destination.close().catch(() => {});
      throw error;
    }
  }

  return {
    running,

    /** What has to be known before the click, as the browser asks its questions only straight after one. */
    async prepare({ entry }: CurrentEdits) {
      const [disk, handle] = await Promise.all([page.disk(), findHandle(needs, entry)]);
      return { disk, handle };
    },

    /** While a new version is on its way, the entry describes that, and not the one that has the edits. */
    isReady: () => documents.current.value?.phase.is === 'ready',

    /** Writes the whole file or none of it. Gives a sentence that says what was saved. */
    async save(request: SaveRequest): Promise<string> {
      const { current, contents, place } = request;
      const guard = page.askBeforeLeaving();
      running.value = { name: current.entry.name, bytes: 0 };
      try {
        const outcome = await write(request).catch((error) => {
          throw error instanceof Error && error.name !== 'AbortError' ? new NotSavedError(error) : error;
        });
        const overOriginal = place.is === 'original';
        await Promise.all([
          overOriginal && showSavedFile(needs, place.handle, current.entry),
          contents !== 'patch' && edits.noteSaved(current, { overOriginal }),
        ]);
        return outcome;
      } finally {
        guard.close();
        running.value = undefined;
      }
    },
  };
}
