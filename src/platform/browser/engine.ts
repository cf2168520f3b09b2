import type { EnginePool } from '../../engine/engine.ts';
import { installFiles } from '../../engine/source/files.ts';
import { createPool } from '../../pool/index.ts';
import { opfsFiles } from './files.ts';

export function createEngine({ workers }: { workers?: number } = {}): EnginePool {
  installFiles(opfsFiles);
  return createPool({
    size: workers,
    spareWorker: true,
    spawn: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: 'lode-engine' }),
  });
}
