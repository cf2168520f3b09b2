export const patchTasks = {};
