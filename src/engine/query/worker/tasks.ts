import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { InputTasks } from '../../input/worker/tasks.ts';

export const queryTasks = {
  ...lazyTasks(
    () => import('./batch-tasks.ts'),
    ['writeBatch', 'linesOfBatch', 'groupBatch', 'sortBatch', 'planMerge', 'mergePartition', 'hasRepeats'],
  ),
  ...lazyTasks(() => import('./find-quantiles.ts'), ['findQuantiles']),
  ...lazyTasks(() => import('./fold-lines.ts'), ['foldLines']),
  ...lazyTasks(() => import('./run-in-order.ts'), ['runInOrder']),
};

export type QueryTasks = typeof queryTasks & InputTasks;
export type QueryEngine = LentPool<QueryTasks>;
