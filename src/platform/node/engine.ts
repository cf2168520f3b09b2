import { availableParallelism } from 'node:os';
import type { EnginePool } from '../../engine/engine.ts';
import { installFiles } from '../../engine/source/files.ts';
import { createPool, defaultPoolSize } from '../../pool/index.ts';
import { diskFiles } from './files.ts';
import { Worker } from './web-worker.ts';

interface EngineOptions {
  workers?: number;
  /** The built worker. By default it stands beside this file, as it does once both are built. */
  script?: URL;
}

export function createEngine({ workers, script }: EngineOptions = {}): EnginePool {
  installFiles(diskFiles);
  return createPool({
    size: workers ?? defaultPoolSize(availableParallelism()),
    spawn: () => new Worker(script ?? new URL('./worker.js', import.meta.url), { type: 'module' }),
  });
}
