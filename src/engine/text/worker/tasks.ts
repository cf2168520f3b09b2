export const textTasks = {};
