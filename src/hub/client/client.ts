import { HubError } from '../shared/errors.ts';
import { HeldValues } from '../shared/held-values.ts';
import type { Change, SystemTables, ToClient, ToHub } from '../shared/protocol.ts';
import type { TableName } from '../shared/rules.ts';
import { TableSet } from '../shared/tables.ts';
import { Outbox } from './outbox.ts';
import { SharedJobs } from './shared-jobs.ts';
import type { HubClient, Job, JobContext, JobOptions, Peer, Status, Topic } from './types.ts';

/** A client without a transport or a clock: whoever owns it calls `attach` for each new hub, and `receive`. */
export class Client<Tables, Command> implements HubClient<Tables, Command> {
  readonly id: string;
  readonly ready: Promise<void>;
  status: Status = 'connecting';
  readonly #identity: string;
  readonly #state = new TableSet();
  readonly #held = new HeldValues();
  readonly #progress = new Map<string, unknown>();
  readonly #listeners = new Set<(topics: ReadonlySet<Topic<Tables>>) => void>();
  readonly #outbox = new Outbox((request) => this.#post(request));
  readonly #sharedJobs: SharedJobs;
  #link: ((message: ToHub) => void) | undefined;
  #info: unknown;
  #joins = 0;
  #becomeReady = () => {};

  constructor(id: string, identity = id) {
    this.id = id;
    this.#identity = identity;
    this.ready = new Promise((resolve) => {
      this.#becomeReady = resolve;
    });
    this.#sharedJobs = new SharedJobs({
      client: id,
      rows: this.#system('$jobs'),
      request: (command) => this.#outbox.add(command),
      report: (job, progress) => this.#post({ type: 'progress', job, progress }),
    });
  }

  /** True while the client needs a hub to answer. */
  get isWaiting(): boolean {
    return this.status === 'connecting' || !this.#outbox.isEmpty || !this.#sharedJobs.isEmpty;
  }

  attach(link: (message: ToHub) => void): void {
    this.#link = link;
    this.#join();
  }

  detach(): void {
    this.#link = undefined;
    if (this.status !== 'closed') this.#setStatus('connecting');
  }

  /** Stops this client's work, which others will take over. What is still wanted after the next `attach` starts anew. */
  suspend(): void {
    this.#sharedJobs.suspend();
  }

  receive(message: ToClient): void {
    switch (message.type) {
      case 'welcome':
        this.status = message.storage;
        this.#held.merge(message.held);
        this.#apply([...this.#state.removals(), ...message.rows], ['$status', '$held', '$jobs']);
        this.#becomeReady();
        break;
      case 'changes':
        this.#apply(message.changes);
        // The hub found this client's lock free, as during a quick trip through the back/forward cache.
        if (message.changes.some(([table, key, row]) => table === '$clients' && key === this.id && !row)) this.#join();
        break;
      case 'ack':
        this.#outbox.settle(message.number, message.refusal);
        break;
      case 'storage':
        this.#setStatus(message.storage);
        break;
      case 'held':
        if (this.#held.merge(message.held).length > 0) this.#notify(['$held']);
        break;
      case 'progress':
        this.#progress.set(message.job, message.progress);
        this.#notify(['$jobs']);
        break;
      case 'roll-call':
        this.#sharedJobs.answerRollCall();
        break;
    }
  }

  table<Name extends TableName<Tables>>(name: Name): ReadonlyMap<string, Tables[Name]> {
    return this.#state.table(name) as Map<string, Tables[Name]>;
  }

  send(command: Command): Promise<void> {
    return this.#outbox.add({ type: 'app', command });
  }

  subscribe(listener: (topics: ReadonlySet<Topic<Tables>>) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  clients(): Peer[] {
    return [...this.#system('$clients')].map(([id, row]) => ({ id, ...row })).sort((a, b) => a.since - b.since);
  }

  announce(info: unknown): void {
    this.#info = info;
    this.#outbox.add({ type: 'announce', info }).catch(() => {});
  }

  hold(key: string, value: unknown): void {
    const held = [{ key, value, at: Math.max(Date.now(), (this.#held.get(key)?.at ?? 0) + 1), by: this.id }];
    this.#post({ type: 'held', held });
    this.receive({ type: 'held', held });
  }

  held(key: string): unknown {
    return this.#held.get(key)?.value;
  }

  runOnce<Result>(key: string, work: (context: JobContext) => Promise<Result>, options: JobOptions = {}) {
    return this.#sharedJobs.want(key, work, options) as Promise<Result>;
  }

  jobs(): Job[] {
    return [...this.#system('$jobs')].flatMap(([id, { key, info, clients, outcome }]) =>
      outcome || !clients[0] ? [] : [{ id, key, info, runner: clients[0], progress: this.#progress.get(id) }],
    );
  }

  cancelJob(id: string): Promise<void> {
    return this.#outbox.add({ type: 'cancel-job', id });
  }

  close(): void {
    const error = new HubError('closed', 'The connection to the hub is closed.');
    this.#link = undefined;
    this.#outbox.close(error);
    this.#sharedJobs.close(error);
    this.#setStatus('closed');
  }

  #system<Name extends keyof SystemTables>(name: Name): Map<string, SystemTables[Name]> {
    return this.#state.table(name) as Map<string, SystemTables[Name]>;
  }

  #join(): void {
    this.#post({ type: 'join', client: this.id, identity: this.#identity, attempt: ++this.#joins, info: this.#info });
    this.#post({ type: 'held', held: this.#held.all() });
    this.#outbox.repeatAll();
  }

  #post(message: ToHub): void {
    this.#link?.(message);
  }

  #apply(changes: Change[], also: Topic<Tables>[] = []): void {
    this.#state.apply(changes);
    const topics = new Set([...also, ...changes.map(([table]) => table as Topic<Tables>)]);
    if (topics.has('$jobs')) {
      for (const id of this.#progress.keys()) if (!this.#system('$jobs').has(id)) this.#progress.delete(id);
      this.#sharedJobs.reconcile();
    }
    this.#notify(topics);
  }

  #setStatus(status: Status): void {
    this.status = status;
    this.#notify(['$status']);
  }

  #notify(topics: Iterable<Topic<Tables>>): void {
    for (const listener of this.#listeners) listener(new Set(topics));
  }
}
