import type { Pool } from '../pool/index.ts';
import type { tasks } from './tasks.ts';

/** A pool of workers that run the engine's tasks. Each platform has a `createEngine` that makes one. */
export type Engine = Pool<typeof tasks>;
