import { signal } from '@preact/signals';
import { messageOf } from './message-of.ts';
import { throttle } from './throttle.ts';

export interface JobControl {
  readonly signal: AbortSignal;
  onProgress(fraction: number): void;
}

export type JobState =
  | { readonly is: 'running'; readonly progress?: number }
  | { readonly is: 'done' | 'stopped' }
  | { readonly is: 'failed'; readonly message: string };

/** Work that the user can watch, stop and run again. A new run ends the one before. */
export class Job {
  readonly state = signal<JobState>({ is: 'running' });
  readonly #work: (options: JobControl) => Promise<void>;
  #controller: AbortController | undefined;

  constructor(work: (options: JobControl) => Promise<void>) {
    this.#work = work;
  }

  run(): void {
    this.#controller?.abort();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    const report = (state: JobState) => {
      if (!signal.aborted) this.state.value = state;
    };
    report({ is: 'running' });
    this.#work({ signal, onProgress: throttle((progress) => report({ is: 'running', progress })) }).then(
      () => report({ is: 'done' }),
      (error) => report({ is: 'failed', message: messageOf(error) ?? 'The work was cancelled.' }),
    );
  }

  stop(): void {
    if (this.state.peek().is !== 'running') return;
    this.#controller?.abort();
    this.state.value = { is: 'stopped' };
  }
}
