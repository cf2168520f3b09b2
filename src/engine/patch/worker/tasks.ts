import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { EditTasks } from '../../edit/worker/tasks.ts';

export const patchTasks = {
  ...lazyTasks(() => import('./run-together.ts'), ['runTogether', 'readBytes', 'findDifference']),
  ...lazyTasks(() => import('./list-children.ts'), ['listChildren', 'listBatch']),
  ...lazyTasks(() => import('./write-steps.ts'), ['writeSteps']),
};

export type PatchEngine = LentPool<typeof patchTasks & EditTasks>;
