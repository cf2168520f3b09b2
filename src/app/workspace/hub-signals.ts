import type { ReadonlySignal, Signal } from '@preact/signals';
import { batch, computed, signal } from '@preact/signals';
import type { Topic } from '../../hub/index.ts';
import type { WorkspaceTables } from '../../workspace/state.ts';
import type { Hub } from '../services/services.ts';
import { sortedRows } from './sorted-rows.ts';

export type HubSignals = ReturnType<typeof createHubSignals>;

/** Turns the hub's notices into signals. */
export function createHubSignals(hub: Hub) {
  const revisions = new Map<Topic<WorkspaceTables>, Signal<number>>();
  hub.subscribe((topics) =>
    batch(() => {
      for (const [topic, revision] of revisions) if (topics.has(topic)) revision.value = revision.peek() + 1;
    }),
  );

  /** Reads from the hub, and makes the calling component, effect or computed signal follow the topic. */
  function track<Value>(topic: Topic<WorkspaceTables>, read: () => Value): Value {
    const revision = revisions.get(topic) ?? signal(0);
    revisions.set(topic, revision);
    void revision.value;
    return read();
  }

  function follow<Value>(topic: Topic<WorkspaceTables>, read: () => Value): ReadonlySignal<Value> {
    return computed(() => track(topic, read));
  }

  /** A table's rows, in order. */
  function rowsOf<Name extends keyof WorkspaceTables>(
    name: Name,
    order: (a: WorkspaceTables[Name], b: WorkspaceTables[Name]) => number,
  ): ReadonlySignal<readonly WorkspaceTables[Name][]> {
    return follow(name, sortedRows(hub.table(name), order));
  }

  return { hub, track, follow, rowsOf };
}
