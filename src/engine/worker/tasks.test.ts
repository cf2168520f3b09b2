import { expect, test } from 'vitest';

test('no two features give a task the same name, as one would silently replace the other', () => {
  const modules = Object.values(import.meta.glob('../*/worker/tasks.ts', { eager: true }));
  const tables = modules.flatMap((module) => Object.entries(module).filter(([name]) => name.endsWith('Tasks')));
  const names = tables.flatMap(([, tasks]) => Object.keys(tasks));
  expect(names).toContain('scanRange');
  expect(names.filter((name, at) => names.indexOf(name) < at)).toEqual([]);
});
