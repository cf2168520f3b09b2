import { computed } from '@preact/signals';
import type { HubSignals } from './hub-signals.ts';

export interface JobRequest {
  readonly key: string;
  readonly verb: 'Downloading' | 'Checking' | 'Indexing' | 'Saving' | 'Following';
  /** Of the document. */
  readonly name: string;
  readonly documentId: string;
  /** Withdraws this caller only. */
  readonly signal?: AbortSignal;
}

export interface SharedJob extends Pick<JobRequest, 'key' | 'documentId'> {
  readonly id: string;
  readonly label: string;
  /** Missing if a tab of an earlier release asked for the job. */
  readonly verb?: JobRequest['verb'];
  /** Whether this tab does the work. */
  readonly here: boolean;
  readonly progress?: { done: number; total?: number };
}

export interface SharedWork {
  /** Aborts when any tab cancels the job, or another has taken it over. */
  readonly signal: AbortSignal;
  report(done: number, total?: number): void;
}

export type Jobs = ReturnType<typeof createJobs>;

/** Work that one tab does for all. */
export function createJobs({ hub, follow }: HubSignals) {
  const running = follow('$jobs', () =>
    hub
      .jobs()
      .map(
        ({ id, info, runner, progress }) =>
          ({ ...(info as object), id, here: runner === hub.id, progress }) as SharedJob,
      ),
  );
  return {
    /** Those that will end. Following does not, and has a toggle of its own. */
    all: computed(() => running.value.filter(({ verb }) => verb !== 'Following')),
    runningFor: (id: string) => running.value.find(({ documentId }) => documentId === id),

    /**
     * Runs `work` in one of the tabs that ask for the key, and gives them all its small result. If that tab closes or
     * freezes, the next runs its own `work`.
     */
    runOnce<Result>(request: JobRequest, work: (context: SharedWork) => Promise<Result>): Promise<Result> {
      const { key, verb, name, documentId, signal } = request;
      return hub.runOnce(
        key,
        (context) => work({ signal: context.signal, report: (done, total) => context.report({ done, total }) }),
        { info: { key, verb, label: `${verb} ${name}`, documentId }, signal },
      );
    },

    /** Every tab's `runOnce` for the key rejects with an `AbortError`. */
    async cancel(key: string): Promise<void> {
      const job = hub.jobs().find((running) => running.key === key);
      if (job) await hub.cancelJob(job.id);
    },
  };
}
