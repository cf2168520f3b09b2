import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { InputTasks } from '../../input/worker/tasks.ts';
import type { TableTasks } from '../../table/worker/tasks.ts';

export const editTasks = {
  ...lazyTasks(() => import('./look-around.ts'), ['locateMembers', 'readStretches']),
  ...lazyTasks(() => import('./write-values.ts'), ['layOutValues', 'rewriteValue']),
  ...lazyTasks(() => import('./replace-matches.ts'), ['replaceMatches']),
};

export type EditTasks = typeof editTasks & InputTasks & TableTasks;
export type EditEngine = LentPool<EditTasks>;
