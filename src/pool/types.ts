import type { Lent } from '../common/ownership.ts';

/** The second argument of every worker function. */
export interface CallContext<Progress = never> {
  /** Aborts when the caller cancels. A function that runs on regardless has its worker replaced. */
  readonly signal: AbortSignal;
  progress(progress: Progress, transfer?: Transferable[]): void;
  /** Moves these buffers to the caller with the result, instead of copying them. */
  transfer(...buffers: Transferable[]): void;
}

export type WorkerFunctions = Record<string, (input: never, context: CallContext<unknown>) => unknown>;

export type InputOf<Fn> = Fn extends (input: infer Input, context: never) => unknown ? Input : never;
export type ResultOf<Fn> = Fn extends (input: never, context: never) => infer Result ? Awaited<Result> : never;
export type ProgressOf<Fn> = Fn extends (input: never, context: CallContext<infer Progress>) => unknown
  ? Progress
  : never;

/** As in the Prioritized Task Scheduling API. Waiting calls start in this order, then first come, first served. */
export const PRIORITIES = ['user-blocking', 'user-visible', 'background'] as const;
export type Priority = (typeof PRIORITIES)[number];

export interface CallOptions<Progress = never> {
  signal?: AbortSignal;
  /** Default: `user-visible`. */
  priority?: Priority;
  /** Buffers in the input to move to the worker, instead of copying them. */
  transfer?: Transferable[];
  onProgress?: (progress: Progress) => void;
}

export interface Pool<Functions extends WorkerFunctions> {
  /** The most calls that run at once, not counting one on the spare worker. */
  readonly size: number;
  call<Name extends keyof Functions & string>(
    name: Name,
    input: InputOf<Functions[Name]>,
    options?: CallOptions<ProgressOf<Functions[Name]>>,
  ): Promise<ResultOf<Functions[Name]>>;
  /** Starts every worker now, so that the first calls do not wait for one. */
  warm(): void;
  resize(size: number): void;
  /** Ends the workers at once, and rejects the calls that they are running. Other calls get new ones. */
  recycle(): void;
  /** Ends the workers, and rejects every call that is running, waiting or yet to come. */
  close(): void;
}

export type LentPool<Functions extends WorkerFunctions> = Lent<Pool<Functions>>;

export interface PoolOptions {
  /** Starts a worker whose script calls `expose`. */
  spawn: () => Worker;
  /** Default: one worker a core, at most 8. */
  size?: number;
  /** Keep one worker more, for `user-blocking` calls alone, so that they never wait behind long calls. */
  spareWorker?: boolean;
  /** How long a worker may take to load, in milliseconds. Default: 30,000. */
  startDeadline?: number;
  /** How long a cancelled call may keep running before its worker is replaced, in milliseconds. Default: 500. */
  cancelDeadline?: number;
}
