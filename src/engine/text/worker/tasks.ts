import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { treeTasks } from '../../tree/worker/tasks.ts';

export const textTasks = {
  ...lazyTasks(() => import('./read-page.ts'), ['readTextPage']),
  ...lazyTasks(() => import('./lines.ts'), ['countLineBreaks', 'findLineStart', 'findColumn']),
};

export type TextEngine = LentPool<typeof textTasks & typeof treeTasks>;
