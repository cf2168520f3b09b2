import { computed } from '@preact/signals';
import type { DocumentEntry, Settings } from '../../workspace/state.ts';
import { DEFAULT_SETTINGS, SETTINGS_KEY } from '../../workspace/state.ts';
import type { HubSignals } from './hub-signals.ts';

export type Workspace = ReturnType<typeof createWorkspace>;

/** The list of documents, the settings and the query history, which every tab shares. */
export function createWorkspace({ hub, track, follow, rowsOf }: HubSignals) {
  const documents = rowsOf('documents', (a, b) => a.addedAt - b.addedAt);
  const history = rowsOf('history', (a, b) => b.ranAt - a.ranAt);
  return {
    /** Resolves once the workspace has first arrived. Until then it looks empty. */
    ready: hub.ready,
    connection: follow('$status', () => hub.status),
    erase: () => hub.send({ type: 'erase' }),

    /** Oldest first. */
    documents,
    entryOf: (id: string | undefined) => documents.value.find((entry) => entry.id === id),
    addDocument: (entry: DocumentEntry) => hub.send({ type: 'add-document', entry }),
    updateDocument: (id: string, patch: Partial<Omit<DocumentEntry, 'id' | 'addedAt'>>) =>
      hub.send({ type: 'update-document', id, patch }),
    removeDocument: (id: string) => hub.send({ type: 'remove-document', id }),

    settings: follow<Settings>('settings', () => ({ ...DEFAULT_SETTINGS, ...hub.table('settings').get(SETTINGS_KEY) })),
    changeSettings: (patch: Partial<Settings>) => hub.send({ type: 'change-settings', patch }),

    /** Programs, the latest first. */
    queryHistory: computed(() => history.value.map(({ program }) => program)),
    recordQuery: (program: string) => hub.send({ type: 'record-query', program, at: Date.now() }),
    clearQueryHistory: () => hub.send({ type: 'clear-history' }),

    /** Shares a value with every tab without storing it: IndexedDB would copy the whole of a picked file. */
    hold: (key: string, value: unknown) => hub.hold(key, value),
    held: <Value>(key: string) => track('$held', () => hub.held(key) as Value | undefined),
  };
}
