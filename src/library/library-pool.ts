import { createPool } from '../pool/index.ts';
import type { LibraryTasks } from './worker.ts';

/** Downloads and copies mostly wait, so they get workers of their own and never hold up the engine's. */
export const libraryPool = createPool<LibraryTasks>({
  size: 6,
  // Time for a cancelled call to remove what it wrote.
  cancelDeadline: 10_000,
  spawn: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name: 'lode-library' }),
});
