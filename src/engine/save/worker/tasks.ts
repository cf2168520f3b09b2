export const saveTasks = {};
