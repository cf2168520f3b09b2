export const indexTasks = {};
