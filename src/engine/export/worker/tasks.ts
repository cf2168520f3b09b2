import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { TableTasks } from '../../table/worker/tasks.ts';

export const exportTasks = {
  ...lazyTasks(() => import('./lay-out.ts'), ['layOut']),
  ...lazyTasks(() => import('./cells.ts'), ['writeDelimited']),
  ...lazyTasks(() => import('./encode-parquet.ts'), ['surveyColumns', 'encodeRowGroup', 'encodeFooter']),
};

export type ExportEngine = LentPool<typeof exportTasks & TableTasks>;
