import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { QueryTasks } from '../../query/worker/tasks.ts';

export const tableTasks = {
  ...lazyTasks(() => import('./survey-batch.ts'), ['surveyBatch']),
  ...lazyTasks(() => import('./read-cells.ts'), ['readCells']),
  ...lazyTasks(() => import('./encode-batch.ts'), ['encodeBatch']),
  ...lazyTasks(() => import('./count-chunk.ts'), ['countChunk']),
};

export type TableTasks = typeof tableTasks & QueryTasks;
export type TableEngine = LentPool<TableTasks>;
