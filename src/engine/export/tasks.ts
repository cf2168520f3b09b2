import { lazyTasks } from '../lazy-tasks.ts';

export const exportTasks = {
  ...lazyTasks(() => import('./worker/tasks.ts'), ['layOut', 'writeDelimited']),
  ...lazyTasks(() => import('./parquet/encode.ts'), ['surveyColumns', 'encodeRowGroup', 'encodeFooter']),
};
