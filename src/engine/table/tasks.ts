export const tableTasks = {};
