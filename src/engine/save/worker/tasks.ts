import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';

/** A file in plain UTF-8 needs neither. */
export const saveTasks = {
  ...lazyTasks(() => import('./trace-draft.ts'), ['traceDraft']),
  ...lazyTasks(() => import('./encode-draft.ts'), ['encodeDraft']),
};

export type SaveEngine = LentPool<typeof saveTasks>;
