export const profileTasks = {};
