import { PoolError } from './errors.ts';
import { type Call, Thread } from './thread.ts';
import { type CallOptions, type Pool, type PoolOptions, PRIORITIES, type WorkerFunctions } from './types.ts';

/** Past this, reading is the limit and more workers only cost memory. */
const MOST_WORKERS_BY_DEFAULT = 8;
const USER_BLOCKING = PRIORITIES.indexOf('user-blocking');

export function defaultPoolSize(cores = globalThis.navigator?.hardwareConcurrency ?? 2): number {
  return Math.min(cores, MOST_WORKERS_BY_DEFAULT);
}

function checkedSize(size: number): number {
  if (Number.isInteger(size) && size > 0) return size;
  throw new RangeError(`A pool needs a whole number of workers, at least 1, not ${size}.`);
}

/** Makes a pool that starts its workers as calls need them. */
export function createPool<Functions extends WorkerFunctions>(options: PoolOptions): Pool<Functions> {
  const threads = new Set<Thread>();
  let waiting: { call: Call; rank: number }[] = [];
  let size = checkedSize(options.size ?? defaultPoolSize());
  let closed: PoolError | undefined;
  const capacity = () => size + (options.spareWorker ? 1 : 0);

  function rejectWaiting(error: unknown): void {
    for (const { call } of waiting.splice(0)) call.reject(error);
  }

  function spawn(): boolean {
    try {
      threads.add(new Thread(options, { idle: dispatch, ended }));
      return true;
    } catch (error) {
      if (threads.size === 0) rejectWaiting(new PoolError('load-failed', `A worker failed to start: ${error}`));
      return false;
    }
  }

  function ended(thread: Thread, error: Error, hadStarted: boolean): void {
    threads.delete(thread);
    // Replacing a worker that never started could loop for ever, so the next call makes the next try.
    if (hadStarted) dispatch();
    else if (threads.size === 0) rejectWaiting(error);
  }

  function dispatch(): void {
    let position = 0;
    for (const thread of threads) {
      if (thread.state === 'idle' && threads.size > capacity()) thread.end(new PoolError('closed', 'The pool shrank.'));
      const isSpare = position++ >= size;
      while (thread.state === 'idle') {
        const [next] = waiting;
        if (!next || (isSpare && next.rank !== USER_BLOCKING)) break;
        waiting.shift();
        thread.run(next.call);
      }
    }
    let starting = [...threads].filter(({ state }) => state === 'starting').length;
    while (starting < waiting.length && threads.size < capacity() && spawn()) starting++;
  }

  function withdraw(call: Call, reason: unknown): void {
    call.reject(reason);
    waiting = waiting.filter((entry) => entry.call !== call);
    for (const thread of threads) if (thread.call === call) thread.cancel();
  }

  function enqueue(name: string, input: unknown, callOptions: CallOptions<unknown> = {}): Promise<unknown> {
    const { signal, priority = 'user-visible', transfer = [], onProgress } = callOptions;
    if (closed) return Promise.reject(closed);
    if (signal?.aborted) return Promise.reject(signal.reason);

    return new Promise((resolve, reject) => {
      let settled = false;
      const abort = () => withdraw(call, signal?.reason);
      const settle = (finish: (outcome: unknown) => void) => (outcome: unknown) => {
        settled = true;
        signal?.removeEventListener('abort', abort);
        finish(outcome);
      };
      const progress = (value: unknown) => {
        try {
          if (!settled) onProgress?.(value);
        } catch (error) {
          withdraw(call, error);
        }
      };
      const call: Call = { name, input, transfer, progress, resolve: settle(resolve), reject: settle(reject) };
      signal?.addEventListener('abort', abort);

      const rank = PRIORITIES.indexOf(priority);
      waiting.splice(waiting.findLastIndex((entry) => entry.rank <= rank) + 1, 0, { call, rank });
      dispatch();
    });
  }

  return {
    get size() {
      return size;
    },
    call: enqueue as Pool<Functions>['call'],
    warm() {
      while (!closed && threads.size < capacity() && spawn());
    },
    resize(newSize) {
      size = checkedSize(newSize);
      dispatch();
    },
    recycle() {
      const held = waiting.splice(0);
      for (const thread of threads) thread.end(new PoolError('closed', 'The worker was recycled.'));
      waiting = held;
      dispatch();
    },
    close() {
      closed = new PoolError('closed', 'The pool is closed.');
      rejectWaiting(closed);
      for (const thread of threads) thread.end(closed);
    },
  };
}
