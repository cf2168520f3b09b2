import { availableParallelism } from 'node:os';
import type { Engine } from '../../engine/engine.ts';
import { installFiles } from '../../engine/source/files.ts';
import { createPool, defaultPoolSize } from '../../pool/index.ts';
import { diskFiles, scratchFolder } from './files.ts';
import { Worker } from './web-worker.ts';

export function createEngine({ workers }: { workers?: number } = {}): Engine {
  installFiles(diskFiles(scratchFolder()));
  return createPool({
    size: workers ?? defaultPoolSize(availableParallelism()),
    // The name is the one thing that `web-worker` hands to a worker as it starts.
    spawn: () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module', name: scratchFolder() }),
  });
}
