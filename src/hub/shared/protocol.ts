import type { HubErrorCode } from './errors.ts';

/** A row's new value. Undefined removes the row. */
export type Change = [table: string, key: string, value: unknown];

/** `failing`: storage is full or denied. `outdated`: a newer release owns it. */
export type StorageState = 'working' | 'failing' | 'outdated';

export interface Refusal {
  code: HubErrorCode;
  message: string;
}

/** A value that tabs share in memory only. The later `at` wins, in whatever order they arrive. */
export interface Held {
  key: string;
  value: unknown;
  at: number;
  /** The client that set it, which breaks a tie. */
  by: string;
}

export type JobOutcome =
  { status: 'done'; value: unknown } | { status: 'failed'; name: string; message: string } | { status: 'cancelled' };

export interface JobRow {
  key: string;
  info: unknown;
  /** The clients that wait for the job. While there is no outcome, the first one runs it. */
  clients: string[];
  outcome?: JobOutcome;
}

/** The hub's own tables. Every client sees `$clients` and `$jobs`. */
export interface SystemTables {
  $clients: { info: unknown; since: number };
  $jobs: JobRow;
  /** By client: the commands whose acknowledgement it may have missed, and how each ended. */
  $receipts: { oldest: number; outcomes: Record<number, Refusal | null>; at: number };
}

export type SystemCommand =
  | { type: 'announce'; info: unknown }
  | { type: 'want-job'; key: string; info: unknown }
  | { type: 'leave-job'; key: string }
  | { type: 'finish-job'; key: string; outcome: JobOutcome }
  | { type: 'cancel-job'; id: string };

export type Action = { type: 'app'; command: unknown } | SystemCommand;

/** A client numbers its requests from 1, and repeats one until it is acknowledged. `oldest` is the lowest that is not. */
export interface Request {
  type: 'request';
  number: number;
  oldest: number;
  action: Action;
}

/** What is passed on to every client, of this hub and of its peers, and never stored. */
export type Rumour = { type: 'held'; held: Held[] } | { type: 'progress'; job: string; progress: unknown };

export type ToHub =
  /** `attempt` rises with each join, so that one from an abandoned link cannot displace a later one. */
  | { type: 'join'; client: string; identity: string; attempt: number; info: unknown }
  | { type: 'ping' }
  | Request
  | Rumour;

export type ToClient =
  | { type: 'welcome'; hub: string; rows: Change[]; held: Held[]; storage: StorageState }
  | { type: 'changes'; changes: Change[] }
  | { type: 'ack'; number: number; refusal: Refusal | null }
  | { type: 'storage'; storage: StorageState }
  /** Asks a client to report on the jobs that it runs. */
  | { type: 'roll-call' }
  | { type: 'pong' }
  | Rumour;

/** Between hubs on one storage: after a deploy, old and new tabs each have their own. */
export type ToPeers = { type: 'started' } | { type: 'wrote' } | Rumour;
