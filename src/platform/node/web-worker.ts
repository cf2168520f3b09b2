import { createRequire } from 'node:module';
import threads from 'node:worker_threads';

/**
 * `web-worker` takes every thread but the main one for a worker of its own, and throws as it loads in one that is not,
 * such as those that test runners and site generators use. With empty `workerData` it acts as on the main thread.
 */
function loadWebWorker(): typeof globalThis.Worker {
  const { workerData } = threads;
  Object.assign(threads, { workerData: {} });
  try {
    return createRequire(import.meta.url)('web-worker');
  } finally {
    Object.assign(threads, { workerData });
  }
}

export const Worker = loadWebWorker();
