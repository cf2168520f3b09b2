import type { LentPool, Pool } from '../pool/types.ts';
import type { tasks } from './worker/tasks.ts';

/** What a platform's `createEngine` gives its caller to own: a pool of workers that run the engine's tasks. */
export type EnginePool = Pool<typeof tasks>;

/** Each feature asks only for its own tasks, and those of the layers below it. This has them all. */
export type Engine = LentPool<typeof tasks>;
