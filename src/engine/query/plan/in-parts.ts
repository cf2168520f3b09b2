// A task that gives its results in parts, as progress, before it ends.
import { QueryError } from '../shared/query-error.ts';
import type { Chunk, Job } from './job.ts';

/** Where a worker cannot be slowed, this is how far its results may run ahead of their reader. */
const MOST_WAITING_BYTES = 512 * 2 ** 20;

export interface PartOptions {
  readonly partBytes: number;
  readonly backlog: Int32Array | undefined;
}

export type Start<Result> = (
  parts: PartOptions,
  options: { signal: AbortSignal; onProgress: (bytes: Chunk) => void },
) => Promise<Result>;

/** Starts the task at once. Its last part is its result. It is cancelled if its reader leaves early. */
export function inParts<Result>(job: Job, start: Start<Result>, outerSignal = job.signal) {
  const controller = new AbortController();
  const abort = () => controller.abort(outerSignal?.reason);
  const backlog = typeof SharedArrayBuffer === 'undefined' ? undefined : new Int32Array(new SharedArrayBuffer(4));
  const waiting: Chunk[] = [];
  let waitingBytes = 0;
  let isOver = false;
  let wake = () => {};

  function onProgress(bytes: Chunk): void {
    waiting.push(bytes);
    waitingBytes += bytes.length;
    if (waitingBytes > MOST_WAITING_BYTES) {
      controller.abort(new QueryError('too-large', 'The program gives results far faster than they are being read.'));
    }
    wake();
  }

  outerSignal?.throwIfAborted();
  outerSignal?.addEventListener('abort', abort);
  const result = start({ partBytes: 2 * job.sizes.batchBytes, backlog }, { signal: controller.signal, onProgress });
  const end = () => {
    isOver = true;
    outerSignal?.removeEventListener('abort', abort);
    wake();
  };
  result.then(end, end);

  return (async function* (): AsyncGenerator<Result | { bytes: Chunk }, void, undefined> {
    try {
      for (let bytes = waiting.shift(); bytes || !isOver; bytes = waiting.shift()) {
        if (!bytes) {
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
          continue;
        }
        waitingBytes -= bytes.length;
        if (backlog) Atomics.sub(backlog, 0, bytes.length);
        if (backlog) Atomics.notify(backlog, 0);
        yield { bytes };
      }
      yield await result;
    } finally {
      if (!isOver) abort();
    }
  })();
}
