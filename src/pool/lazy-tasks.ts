import type { CallContext, InputOf, ProgressOf, ResultOf, WorkerFunctions } from './types.ts';

type Lazy<Task> = (input: InputOf<Task>, context: CallContext<ProgressOf<Task>>) => Promise<ResultOf<Task>>;

/** Stand-ins that load a module of tasks when one is first called, so that workers start without it. */
export function lazyTasks<Module extends Pick<WorkerFunctions, Name>, Name extends keyof Module & string>(
  load: () => Promise<Module>,
  names: readonly Name[],
): { [Key in Name]: Lazy<Module[Key]> } {
  let loaded: Module | undefined;
  const standIn = (name: Name) => async (input: never, context: CallContext<unknown>) => {
    loaded ??= await load();
    return loaded[name](input, context);
  };
  return Object.fromEntries(names.map((name) => [name, standIn(name)])) as { [Key in Name]: Lazy<Module[Key]> };
}
