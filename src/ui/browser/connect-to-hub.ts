import { connect, type HubClient } from '../../hub/index.ts';
import type { Command, WorkspaceTables } from '../../workspace/state.ts';
import { WORKSPACE_NAME } from '../../workspace/state.ts';

export function connectToHub(): HubClient<WorkspaceTables, Command> {
  return connect({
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
}
