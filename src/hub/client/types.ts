import type { StorageState } from '../shared/protocol.ts';
import type { TableName } from '../shared/rules.ts';

/** `connecting` also covers the moment after a hub has died. Commands sent meanwhile wait. */
export type Status = 'connecting' | StorageState | 'closed';

export interface Peer {
  readonly id: string;
  /** What the client last passed to `announce`. */
  readonly info: unknown;
  /** When it connected, in milliseconds since the epoch. */
  readonly since: number;
}

export interface Job {
  readonly id: string;
  readonly key: string;
  readonly info: unknown;
  /** The id of the client that does the work. */
  readonly runner: string;
  readonly progress: unknown;
}

export interface JobContext {
  /** Aborts when the job is cancelled, or another client has taken it over. */
  readonly signal: AbortSignal;
  report(progress: unknown): void;
}

export interface JobOptions {
  /** Shown to every client, in `jobs`. */
  info?: unknown;
  /** Withdraws this caller only. The job goes on if another wants it. */
  signal?: AbortSignal;
}

/** What a listener is told has changed: a table by its name, or one of the client's own parts. */
export type Topic<Tables> = TableName<Tables> | '$clients' | '$jobs' | '$held' | '$status';

/** One tab's live copy of the shared state. */
export interface HubClient<Tables, Command> {
  readonly id: string;
  /** Resolves once the state has first arrived. */
  readonly ready: Promise<void>;
  readonly status: Status;
  /** The table's rows. The map is live: it stays the same object as it changes. */
  table<Name extends TableName<Tables>>(name: Name): ReadonlyMap<string, Tables[Name]>;
  /** Resolves once the command is stored and this client's tables show it. Rejects with a `HubError`. */
  send(command: Command): Promise<void>;
  /** Calls the listener after each change, until the returned function is called. */
  subscribe(listener: (topics: ReadonlySet<Topic<Tables>>) => void): () => void;

  /** The live clients, this one included, oldest first. */
  clients(): Peer[];
  /** Tells the other clients something about this one. */
  announce(info: unknown): void;

  /** Shares a value with every client without storing it. Undefined lets it go. */
  hold(key: string, value: unknown): void;
  held(key: string): unknown;

  /**
   * Runs `work` in only one of the clients that ask for `key` at a time, and gives them all its result, which
   * must be small and cloneable. If that client closes or freezes, the next runs its own `work`.
   */
  runOnce<Result>(key: string, work: (context: JobContext) => Promise<Result>, options?: JobOptions): Promise<Result>;
  jobs(): Job[];
  /** Ends a job for every client. Their `runOnce` calls reject with an `AbortError`. */
  cancelJob(id: string): Promise<void>;

  close(): void;
}
