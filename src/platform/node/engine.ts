import { availableParallelism } from 'node:os';
import type { Engine } from '../../engine/engine.ts';
import { installFiles } from '../../engine/source/files.ts';
import { createPool, defaultPoolSize } from '../../pool/index.ts';
import { diskFiles, scratchFolder } from './files.ts';
import { Worker } from './web-worker.ts';

interface EngineOptions {
  workers?: number;
  /** The built worker. By default it stands beside this file, as it does once both are built. */
  script?: URL;
}

export function createEngine({ workers, script }: EngineOptions = {}): Engine {
  installFiles(diskFiles(scratchFolder()));
  return createPool({
    size: workers ?? defaultPoolSize(availableParallelism()),
    // The name is the one thing that `web-worker` hands to a worker as it starts.
    spawn: () =>
      new Worker(script ?? new URL('./worker.js', import.meta.url), { type: 'module', name: scratchFolder() }),
  });
}
