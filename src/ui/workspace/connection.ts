import { computed } from '@preact/signals';
import { randomId } from '../../common/random-id.ts';
import { DEFAULT_SETTINGS, type DocumentEntry, SETTINGS_KEY, type Settings } from '../../workspace/state.ts';
import { client, follow, rowsOf, track } from './client.ts';

export type { Bookmark, DocumentEntry, Note, SavedQuery, Settings } from '../../workspace/state.ts';

/** Resolves once the workspace has first arrived. Until then it looks empty. */
export const ready = client.ready;
export const connection = follow('$status', () => client.status);

/** Oldest first. */
export const documents = rowsOf('documents', (a, b) => a.addedAt - b.addedAt);
export const addDocument = (entry: DocumentEntry) => client.send({ type: 'add-document', entry });
export const updateDocument = (id: string, patch: Partial<Omit<DocumentEntry, 'id' | 'addedAt'>>) =>
  client.send({ type: 'update-document', id, patch });
export const removeDocument = (id: string) => client.send({ type: 'remove-document', id });
export const eraseWorkspace = () => client.send({ type: 'erase' });

export const settings = follow<Settings>('settings', () => ({
  ...DEFAULT_SETTINGS,
  ...client.table('settings').get(SETTINGS_KEY),
}));
export const changeSettings = (patch: Partial<Settings>) => client.send({ type: 'change-settings', patch });

export const savedQueries = rowsOf('queries', (a, b) => a.name.localeCompare(b.name));
export const saveQuery = (name: string, program: string) =>
  client.send({ type: 'save-query', query: { id: randomId(), name, program, savedAt: Date.now() } });

const history = rowsOf('history', (a, b) => b.ranAt - a.ranAt);
/** Programs, the latest first. */
export const queryHistory = computed(() => history.value.map(({ program }) => program));
export const recordQuery = (program: string) => client.send({ type: 'record-query', program, at: Date.now() });
export const clearQueryHistory = () => client.send({ type: 'clear-history' });

/** Shares a value with every tab without storing it: IndexedDB would copy the whole of a picked file. */
export const hold = (key: string, value: unknown) => client.hold(key, value);
export const held = <Value>(key: string) => track('$held', () => client.held(key) as Value | undefined);

export interface JobInfo {
  key: string;
  label: string;
  documentId?: string;
}

export interface SharedJob extends JobInfo {
  id: string;
  /** Whether this tab does the work. */
  here: boolean;
  progress?: { done: number; total?: number };
}

export interface SharedWork {
  /** Aborts when any tab cancels the job, or another has taken it over. */
  signal: AbortSignal;
  report(done: number, total?: number): void;
}

export const jobs = follow('$jobs', () =>
  client
    .jobs()
    .map(
      ({ id, info, runner, progress }) =>
        ({ ...(info as JobInfo), id, here: runner === client.id, progress }) as SharedJob,
    ),
);

/**
 * Runs `work` in one of the tabs that ask for the key, and gives them all its small result. If that tab closes or
 * freezes, the next runs its own `work`. `signal` withdraws this caller only.
 */
export function runOnce<Result>(
  { signal, ...info }: JobInfo & { signal?: AbortSignal },
  work: (context: SharedWork) => Promise<Result>,
): Promise<Result> {
  return client.runOnce(
    info.key,
    (context) => work({ signal: context.signal, report: (done, total) => context.report({ done, total }) }),
    { info, signal },
  );
}

/** Every tab's `runOnce` for the key rejects with an `AbortError`. */
export async function cancelJob(key: string): Promise<void> {
  const job = client.jobs().find((running) => running.key === key);
  if (job) await client.cancelJob(job.id);
}
