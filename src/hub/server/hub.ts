import { HeldValues } from '../shared/held-values.ts';
import type { Change, JobRow, Request, Rumour, SystemTables, ToClient, ToHub, ToPeers } from '../shared/protocol.ts';
import type { Draft, Rules } from '../shared/rules.ts';
import { applyOnce, type Sender } from './apply-once.ts';
import { View } from './client-view.ts';
import { Ledger } from './ledger.ts';
import type { Storage } from './storage.ts';
import { announce, passJobOn, removeClient } from './system-rules.ts';

/** A runner that misses this many roll calls in a row counts as frozen. */
export const MISSED_ROLL_CALLS = 5;

/** All that a hub needs of the world, so that a simulation can play the world. */
export interface Surroundings {
  id: string;
  storage: Storage;
  tellPeers(message: ToPeers): void;
  /** Resolves once the client no longer lives. */
  whenGone(client: string): Promise<void>;
}

interface Session<Tables> extends Sender {
  attempt: number;
  view: View<Tables>;
  send(message: ToClient): void;
}

/** Puts all commands in one order, stores each, and then tells every client. */
export class Hub<Tables> {
  readonly #rules: Rules<Tables, unknown>;
  readonly #world: Surroundings;
  readonly #ledger: Ledger<Tables>;
  readonly #held = new HeldValues();
  readonly #sessions = new Map<string, Session<Tables>>();
  readonly #watched = new Set<string>();
  readonly #missedRollCalls = new Map<string, number>();
  #queue: Promise<unknown> = Promise.resolve();
  #catchUpQueued = false;

  constructor(rules: Rules<Tables, unknown>, world: Surroundings) {
    this.#rules = rules;
    this.#world = world;
    this.#ledger = new Ledger(rules, world.storage, {
      changed: (changes) => this.#broadcast(changes),
      wrote: () => world.tellPeers({ type: 'wrote' }),
      storageChanged: (storage) => this.#tellClients({ type: 'storage', storage }),
    });
    this.#catchUp();
    world.tellPeers({ type: 'started' });
  }

  /** Opens a link to a client, and returns the function that takes its messages. */
  accept(send: (message: ToClient) => void): (message: ToHub) => void {
    let session: Session<Tables> | undefined;
    return (message) => {
      if (message.type === 'ping') send({ type: 'pong' });
      else if (message.type === 'join') {
        const { client, identity, attempt } = message;
        session = { client, identity, attempt, send, view: new View(this.#rules, identity) };
        this.#join(session, message.info);
      } else if (message.type !== 'request') {
        this.#spread(message);
        this.#world.tellPeers(message);
      } else if (session) {
        this.#answer(session, message);
      }
    };
  }

  hearPeer(message: ToPeers): void {
    if (message.type === 'wrote') this.#catchUp();
    else if (message.type === 'started') this.#world.tellPeers({ type: 'held', held: this.#held.all() });
    else this.#spread(message);
  }

  /** Call this once a second. Runners answer a message and not a timer, as browsers slow a hidden tab's timers. */
  callRoll(): void {
    const jobs = this.#ledger.state.table('$jobs') as Map<string, JobRow>;
    for (const id of this.#missedRollCalls.keys()) if (!jobs.has(id)) this.#missedRollCalls.delete(id);
    for (const [id, { clients, outcome }] of jobs) {
      const [runner] = clients;
      if (outcome || !runner) continue;
      const missed = this.#missedRollCalls.get(id) ?? 0;
      this.#missedRollCalls.set(id, (missed + 1) % (MISSED_ROLL_CALLS + 1));
      if (missed < MISSED_ROLL_CALLS) this.#sessions.get(runner)?.send({ type: 'roll-call' });
      else this.#enqueue(() => this.#commit((draft) => passJobOn(draft, id, runner)));
    }
  }

  #enqueue(step: () => Promise<unknown>): void {
    this.#queue = this.#queue.then(step).catch((error) => console.error(error));
  }

  #commit(change: (draft: Draft<SystemTables>) => void): Promise<void> {
    return this.#ledger.commit<SystemTables>(change);
  }

  #catchUp(): void {
    if (this.#catchUpQueued) return;
    this.#catchUpQueued = true;
    this.#enqueue(() => {
      this.#catchUpQueued = false;
      return this.#ledger.catchUp();
    });
  }

  #join(session: Session<Tables>, info: unknown): void {
    this.#enqueue(async () => {
      if (session.attempt < (this.#sessions.get(session.client)?.attempt ?? 0)) return;
      this.#sessions.delete(session.client);
      await this.#commit((draft) => announce(draft, session.client, info));
      const rows = session.view.of(this.#ledger.state.rows());
      const storage = this.#ledger.storageState;
      session.send({ type: 'welcome', hub: this.#world.id, rows, held: this.#held.all(), storage });
      this.#sessions.set(session.client, session);
    });
  }

  #answer(session: Session<Tables>, request: Request): void {
    this.#enqueue(async () => {
      const refusal = await applyOnce(this.#ledger, this.#rules, request, session);
      // A client that was taken for gone has missed the change. If it lives, it joins and asks again.
      if (this.#sessions.get(session.client) === session)
        session.send({ type: 'ack', number: request.number, refusal });
    });
  }

  #watch(client: string): void {
    if (this.#watched.has(client)) return;
    this.#watched.add(client);
    void this.#world.whenGone(client).then(() =>
      this.#enqueue(() => {
        this.#watched.delete(client);
        return this.#commit((draft) => removeClient(draft, client));
      }),
    );
  }

  #broadcast(changes: Change[]): void {
    for (const session of this.#sessions.values()) {
      const visible = session.view.of(changes);
      if (visible.length > 0) session.send({ type: 'changes', changes: visible });
    }
    for (const [table, client, value] of changes) {
      if (table !== '$clients') continue;
      if (value) this.#watch(client);
      else this.#sessions.delete(client);
    }
  }

  #spread(rumour: Rumour): void {
    if (rumour.type === 'progress') this.#missedRollCalls.delete(rumour.job);
    else if (this.#held.merge(rumour.held).length === 0) return;
    this.#tellClients(rumour);
  }

  #tellClients(message: ToClient): void {
    for (const { send } of this.#sessions.values()) send(message);
  }
}
