import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { connect, type Topic } from '../../hub/index.ts';
import { type Command, WORKSPACE_NAME, type WorkspaceTables } from '../../workspace/state.ts';
import { sortedRows } from './sorted-rows.ts';

export const client = connect<WorkspaceTables, Command>({
  name: WORKSPACE_NAME,
  sharedWorker: () =>
    new SharedWorker(new URL('../../workspace/hub-worker.ts', import.meta.url), {
      type: 'module',
      name: 'lode-hub',
      // The hub, and so the picked files that it holds, outlives the reload of a lone tab.
      extendedLifetime: true,
    } as WorkerOptions),
  worker: () =>
    new Worker(new URL('../../workspace/hub-worker.ts', import.meta.url), { type: 'module', name: 'lode-hub' }),
});

const revisions = new Map<Topic<WorkspaceTables>, Signal<number>>();

client.subscribe((topics) =>
  batch(() => {
    for (const [topic, revision] of revisions) if (topics.has(topic)) revision.value = revision.peek() + 1;
  }),
);

/** Reads from the client, and makes the calling component, effect or computed signal follow the topic. */
export function track<Value>(topic: Topic<WorkspaceTables>, read: () => Value): Value {
  const revision = revisions.get(topic) ?? signal(0);
  revisions.set(topic, revision);
  void revision.value;
  return read();
}

export function follow<Value>(topic: Topic<WorkspaceTables>, read: () => Value): ReadonlySignal<Value> {
  return computed(() => track(topic, read));
}

/** A table's rows, in order. */
export function rowsOf<Name extends keyof WorkspaceTables>(
  name: Name,
  order: (a: WorkspaceTables[Name], b: WorkspaceTables[Name]) => number,
): ReadonlySignal<readonly WorkspaceTables[Name][]> {
  return follow(name, sortedRows(client.table(name), order));
}
