export const queryTasks = {};
