import { exportTasks } from './export/tasks.ts';
import { indexTasks } from './index/tasks.ts';
import { inputTasks } from './input/tasks.ts';
import { profileTasks } from './profile/tasks.ts';
import { queryTasks } from './query/tasks.ts';
import { searchTasks } from './search/tasks.ts';
import { tableTasks } from './table/tasks.ts';
import { treeTasks } from './tree/tasks.ts';

/** Everything that runs in a worker. Tasks keep nothing between calls but caches, so any worker can take any call. */
export const tasks = {
  ...inputTasks,
  ...indexTasks,
  ...treeTasks,
  ...searchTasks,
  ...queryTasks,
  ...tableTasks,
  ...profileTasks,
  ...exportTasks,
};
