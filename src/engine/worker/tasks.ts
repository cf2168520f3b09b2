import { compareTasks } from '../compare/worker/tasks.ts';
import { editTasks } from '../edit/worker/tasks.ts';
import { exportTasks } from '../export/worker/tasks.ts';
import { indexTasks } from '../index/worker/tasks.ts';
import { inputTasks } from '../input/worker/tasks.ts';
import { patchTasks } from '../patch/worker/tasks.ts';
import { profileTasks } from '../profile/worker/tasks.ts';
import { queryTasks } from '../query/worker/tasks.ts';
import { saveTasks } from '../save/worker/tasks.ts';
import { searchTasks } from '../search/worker/tasks.ts';
import { tableTasks } from '../table/worker/tasks.ts';
import { textTasks } from '../text/worker/tasks.ts';
import { treeTasks } from '../tree/worker/tasks.ts';
import { validateTasks } from '../validate/worker/tasks.ts';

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
  ...editTasks,
  ...validateTasks,
  ...textTasks,
  ...patchTasks,
  ...saveTasks,
  ...compareTasks,
};
