import type { CallContext, InputOf, ResultOf } from '../../pool/types.ts';

const load = () => import('./worker/tasks.ts');
type Loaded = Awaited<ReturnType<typeof load>>;

/** The kernel and its compiler load with the first query, so that workers start without them. */
function lazy<Name extends keyof Loaded>(name: Name) {
  type Task = (input: InputOf<Loaded[Name]>, context: CallContext) => Promise<ResultOf<Loaded[Name]>>;
  const task: Task = async (input, context) => ((await load())[name] as unknown as Task)(input, context);
  return task;
}

export const queryTasks = {
  writeBatch: lazy('writeBatch'),
  groupBatch: lazy('groupBatch'),
  sortBatch: lazy('sortBatch'),
  planMerge: lazy('planMerge'),
  mergePartition: lazy('mergePartition'),
  findSyntaxFault: lazy('findSyntaxFault'),
  runWholeProgram: lazy('runWholeProgram'),
};
