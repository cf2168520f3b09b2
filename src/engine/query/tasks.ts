import { lazyTasks } from '../lazy-tasks.ts';

export const queryTasks = lazyTasks(
  () => import('./worker/tasks.ts'),
  ['writeBatch', 'groupBatch', 'sortBatch', 'planMerge', 'mergePartition', 'findSyntaxFault', 'runWholeProgram'],
);
