import { lazyTasks } from '../lazy-tasks.ts';

export const tableTasks = lazyTasks(() => import('./worker/tasks.ts'), ['surveyBatch', 'readCells']);
