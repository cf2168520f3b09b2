import { diskFiles } from '../../platform/node/files.ts';
import type { Engine } from '../engine.ts';
import { installFiles } from '../source/files.ts';
import { tasks } from '../worker/tasks.ts';

/** One for all engines, as they share this thread's kernels. */
let queue = Promise.resolve();

/**
 * Runs tasks on this thread, one at a time and with cloned messages, as a worker would.
 * It lets property tests make a million calls; the command's and the browser's tests use real workers.
 */
export function createInlineEngine(): Engine {
  installFiles(diskFiles);
  return {
    size: 2,
    call(name, input, { signal = new AbortController().signal, onProgress, transfer } = {}) {
      // It keeps a worker to itself, while the others index what it has written.
      const isApart = name === 'unpack';
      const result = (isApart ? Promise.resolve() : queue).then(async () => {
        signal.throwIfAborted();
        const moved = [];
        const value = await tasks[name](structuredClone(input, { transfer }), {
          signal,
          progress: (progress, transfer) => onProgress?.(structuredClone(progress, { transfer })),
          transfer: (...buffers) => moved.push(...buffers),
        });
        signal.throwIfAborted();
        return structuredClone(value, { transfer: moved });
      });
      if (!isApart) queue = result.catch(() => {});
      return result;
    },
    warm() {},
    resize() {},
    recycle() {},
    close() {},
  };
}
