export const treeTasks = {};
