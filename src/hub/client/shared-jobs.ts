import { messageOf } from '../shared/errors.ts';
import type { JobOutcome, JobRow, SystemCommand } from '../shared/protocol.ts';
import type { JobContext, JobOptions } from './types.ts';

const REPORT_EVERY_MS = 100;

interface Caller {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** This client's interest in one key. */
interface Wish {
  readonly key: string;
  readonly info: unknown;
  readonly work: (context: JobContext) => Promise<unknown>;
  readonly callers: Set<Caller>;
  /** True while a `want-job` is on its way: until then, the rows may be those of an earlier run. */
  asking: boolean;
  jobId?: string;
  run?: { controller: AbortController; progress?: unknown; thrown?: { error: unknown } };
}

export interface SharedJobsHost {
  client: string;
  rows: ReadonlyMap<string, JobRow>;
  request(command: SystemCommand): Promise<void>;
  report(job: string, progress: unknown): void;
}

/** Starts and stops this client's work so that it matches the hub's job rows, and settles the callers. */
export class SharedJobs {
  readonly #host: SharedJobsHost;
  readonly #wishes = new Map<string, Wish>();
  readonly #leaving = new Set<string>();

  constructor(host: SharedJobsHost) {
    this.#host = host;
  }

  get isEmpty(): boolean {
    return this.#wishes.size === 0;
  }

  want(key: string, work: Wish['work'], { info, signal }: JobOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const known = this.#wishes.get(key);
      const wish = known ?? { key, info, work, callers: new Set(), asking: false };
      const caller = { resolve, reject };
      wish.callers.add(caller);
      this.#wishes.set(key, wish);
      signal?.addEventListener('abort', () => {
        reject(signal.reason);
        if (wish.callers.delete(caller) && wish.callers.size === 0) this.#drop(wish, signal.reason);
      });
      if (!known) this.#ask(wish);
    });
  }

  /** Call this whenever the job rows have changed. */
  reconcile(): void {
    const { client, rows } = this.#host;
    for (const wish of this.#wishes.values()) {
      if (wish.asking) continue;
      const [id, job] = [...rows].find(([, { key, clients }]) => key === wish.key && clients.includes(client)) ?? [];
      wish.jobId = id;
      if (!job) this.#ask(wish);
      else if (job.outcome) this.#settle(wish, job.outcome);
      else if (job.clients[0] !== client) this.#stop(wish, new DOMException('Another tab took over.', 'AbortError'));
      else if (!wish.run) void this.#run(wish);
    }
    // A hub that died while storage failed may have forgotten that this client left a job.
    for (const { key, clients } of rows.values()) {
      if (clients.includes(client) && !this.#wishes.has(key) && !this.#leaving.has(key)) this.#leave(key);
    }
  }

  answerRollCall(): void {
    for (const { jobId, run } of this.#wishes.values()) if (jobId && run) this.#host.report(jobId, run.progress);
  }

  suspend(): void {
    for (const wish of this.#wishes.values())
      this.#stop(wish, new DOMException('The tab went to sleep.', 'AbortError'));
  }

  close(error: unknown): void {
    for (const wish of this.#wishes.values()) this.#drop(wish, error);
  }

  #ask(wish: Wish): void {
    wish.asking = true;
    this.#host.request({ type: 'want-job', key: wish.key, info: wish.info }).then(
      () => {
        wish.asking = false;
        this.reconcile();
      },
      (error) => this.#drop(wish, error),
    );
  }

  async #run(wish: Wish): Promise<void> {
    const run: Wish['run'] = { controller: new AbortController() };
    const { signal } = run.controller;
    let reportedAt = Number.NEGATIVE_INFINITY;
    const report = (progress: unknown) => {
      run.progress = progress;
      if (signal.aborted || !wish.jobId || Date.now() - reportedAt < REPORT_EVERY_MS) return;
      reportedAt = Date.now();
      this.#host.report(wish.jobId, progress);
    };

    wish.run = run;
    this.answerRollCall();
    let outcome: JobOutcome;
    try {
      outcome = { status: 'done', value: structuredClone(await wish.work({ signal, report })) };
    } catch (error) {
      run.thrown = { error };
      outcome = { status: 'failed', name: error instanceof Error ? error.name : 'Error', message: messageOf(error) };
    }
    // The hub ignores the outcome if it had this client down as gone, so it is offered until the job has one.
    while (wish.run === run) {
      await this.#host
        .request({ type: 'finish-job', key: wish.key, outcome })
        .catch((error) => this.#drop(wish, error));
    }
  }

  #stop(wish: Wish, reason: unknown): void {
    wish.run?.controller.abort(reason);
    wish.run = undefined;
  }

  #settle(wish: Wish, outcome: JobOutcome): void {
    if (outcome.status === 'cancelled') {
      this.#drop(wish, new DOMException('The job was cancelled.', 'AbortError'));
    } else if (outcome.status === 'failed') {
      const copy = Object.assign(new Error(outcome.message), { name: outcome.name });
      this.#drop(wish, wish.run?.thrown ? wish.run.thrown.error : copy);
    } else {
      for (const { resolve } of wish.callers) resolve(outcome.value);
      if (this.#host.rows.get(wish.jobId ?? '')?.clients[0] === this.#host.client) wish.run = undefined;
      this.#drop(wish, new DOMException('Another tab finished first.', 'AbortError'));
    }
  }

  #drop(wish: Wish, reason: unknown): void {
    if (this.#wishes.get(wish.key) !== wish) return;
    this.#wishes.delete(wish.key);
    this.#stop(wish, reason);
    for (const { reject } of wish.callers) reject(reason);
    this.#leave(wish.key);
  }

  #leave(key: string): void {
    this.#leaving.add(key);
    this.#host.request({ type: 'leave-job', key }).then(
      () => {
        this.#leaving.delete(key);
        this.reconcile();
      },
      () => {},
    );
  }
}
