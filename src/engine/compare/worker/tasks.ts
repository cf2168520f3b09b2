import { lazyTasks } from '../../../pool/lazy-tasks.ts';
import type { LentPool } from '../../../pool/types.ts';
import type { ExportEngine } from '../../export/worker/tasks.ts';

export const compareTasks = {
  ...lazyTasks(() => import('./list-entries.ts'), ['listEntries']),
  ...lazyTasks(() => import('./sum-overridden.ts'), ['sumOverridden']),
  ...lazyTasks(() => import('./align-window.ts'), ['alignWindow', 'findAnchors']),
  ...lazyTasks(() => import('./join-bucket.ts'), ['joinBucket']),
  ...lazyTasks(() => import('./carry-children.ts'), ['carryChildren', 'orderSteps']),
  ...lazyTasks(() => import('./describe-steps.ts'), ['describeSteps']),
  ...lazyTasks(() => import('./read-rows.ts'), ['readComparisonRows']),
  ...lazyTasks(() => import('./sample-records.ts'), ['findInRecords', 'findKeys']),
};

export type CompareEngine = ExportEngine & LentPool<typeof compareTasks>;
