import { availableParallelism } from 'node:os';
import * as pool from '../../pool/index.ts';

export { Worker } from '../../platform/node/web-worker.ts';
export * from '../../pool/index.ts';

// Node 20 has no `navigator` to ask for the number of cores.
export const defaultPoolSize = (cores = availableParallelism()) => pool.defaultPoolSize(cores);

export const createPool: typeof pool.createPool = (options) =>
  pool.createPool({ ...options, size: options.size ?? defaultPoolSize() });
