import { holdLock } from '../platform/browser/locks.ts';
import { createPool } from '../pool/create-pool.ts';
import type { Library } from './library.ts';
import * as catalog from './storage/catalog.ts';
import * as files from './storage/files.ts';
import { downloadLock, fileLock } from './storage/record.ts';
import type { LibraryTasks } from './worker.ts';

/** A worker's types lack this. */
type PageStorage = StorageManager & { persist?(): Promise<boolean> };

const verdicts = () => import('./storage/candidate-verdicts.ts');

/**
 * A tab that leaves gives up its jobs, and then calls `stopWork`. A worker that heard of the first would take it for a
 * cancellation, and discard a download that another tab could resume.
 */
function inNextTask(signal: AbortSignal | undefined): AbortSignal | undefined {
  if (!signal || signal.aborted) return signal;
  const later = new AbortController();
  signal.addEventListener('abort', () => setTimeout(() => later.abort(signal.reason)), { once: true });
  return later.signal;
}

/** The library in the browser's storage. `stopWork` ends its workers at once; later calls get new ones. */
export function openLibrary(): Library & { stopWork(): void } {
  // Downloads and copies mostly wait, so they get workers of their own and never hold up the engine's.
  const pool = createPool<LibraryTasks>({
    size: 6,
    // Time for a cancelled call to remove what it wrote.
    cancelDeadline: 10_000,
    spawn: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: 'lode-library' }),
  });
  return {
    allRecords: catalog.allRecords,
    getRecord: catalog.getRecord,
    updateRecord: catalog.updateRecord,
    onChange: catalog.onRecordsChange,
    getHandle: catalog.getHandle,
    putHandle: catalog.putHandle,

    hasFile: async (id, copy) => (await files.savedFile(id, copy)) !== undefined,
    holdFile: (path) => holdLock(fileLock(path)),
    saveCopy: (saving, options) => pool.call('saveCopy', saving, options),
    saveIndex: (saving, options) => pool.call('saveIndex', saving, options),
    savedIndex: files.savedIndex,

    download: (request, options) => pool.call('download', request, { ...options, signal: inNextTask(options.signal) }),
    untilDownloaded: (id, signal) => navigator.locks.request(downloadLock(id), { signal }, () => {}),
    isStillAt: async (url, etag) => (await import('./download/local-file.ts')).isStillAt(url, etag),
    acceptCandidate: async (...input) => (await verdicts()).acceptCandidate(...input),
    rejectCandidate: async (...input) => (await verdicts()).rejectCandidate(...input),
    doubtCopy: async (...input) => (await verdicts()).doubtCopy(...input),

    askToPersist: async () => (navigator.storage as PageStorage | undefined)?.persist?.().catch(() => false) ?? false,
    measureSpace: async () => (await import('./storage/measure-space.ts')).measureSpace(),
    remove: files.removeFromLibrary,
    erase: files.eraseLibrary,
    sweep: files.sweepLibrary,
    background: async () => (await import('./background-requests.ts')).backgroundRequests,
    following: async () => (await import('./follow/following.ts')).following,
    stopWork: () => pool.recycle(),
  };
}
