import { Client } from '../client/client.ts';
import { Hub } from '../server/hub.ts';
import type { ToHub } from '../shared/protocol.ts';
import type { Rules } from '../shared/rules.ts';
import { MemoryDisk } from './memory-disk.ts';

/** Events that happen in order, at times that the schedule picks. */
type Lane = (() => void)[];

export interface HubProcess<Tables> {
  hub: Hub<Tables>;
  alive: boolean;
  inbox: Lane;
  watching: Map<string, () => void>;
}

export interface Tab<Tables, Command> {
  client: Client<Tables, Command>;
  /** Whether it holds its lock. */
  awake: boolean;
  /** A frozen tab hears nothing, and keeps its lock. */
  frozen: boolean;
  link?: { process: HubProcess<Tables>; replies: Lane };
}

/** Real hubs and clients, between which every message, storage operation and lock waits for its turn. */
export class World<Tables, Command> {
  readonly disk = new MemoryDisk();
  readonly hubs: HubProcess<Tables>[] = [];
  readonly tabs: Tab<Tables, Command>[] = [];
  readonly #lanes: { lane: Lane; open(): boolean }[] = [];
  readonly #rules: Rules<Tables, Command>;
  #seed: number;

  constructor(rules: Rules<Tables, Command>, seed = 1) {
    this.#rules = rules;
    this.#seed = seed;
  }

  /** A whole number below `bound`, from a linear congruential generator's high bits. */
  random(bound: number): number {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#seed / 2 ** 32) * bound);
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[this.random(items.length)];
  }

  lane(open = () => true): Lane {
    const lane: Lane = [];
    this.#lanes.push({ lane, open });
    return lane;
  }

  startHub(rules = this.#rules): HubProcess<Tables> {
    const process = { alive: true, watching: new Map() } as HubProcess<Tables>;
    const io = this.lane(() => process.alive);
    process.inbox = this.lane(() => process.alive);
    process.hub = new Hub(rules, {
      id: `hub ${this.hubs.length}`,
      storage: this.disk.open(() => new Promise((resolve) => io.push(resolve))),
      tellPeers: (message) => {
        for (const peer of this.hubs) if (peer !== process) peer.inbox.push(() => peer.hub.hearPeer(message));
      },
      whenGone: (client) =>
        new Promise((resolve) => {
          if (this.tabs.some((tab) => tab.awake && tab.client.id === client)) process.watching.set(client, resolve);
          else process.inbox.push(resolve);
        }),
    });
    this.hubs.push(process);
    return process;
  }

  openTab(process: HubProcess<Tables>): Tab<Tables, Command> {
    const tab = { client: new Client<Tables, Command>(`tab ${this.tabs.length}`), awake: true, frozen: false };
    this.tabs.push(tab);
    this.connect(tab, process);
    return tab;
  }

  /** What the tab sent on its earlier link may still arrive, and after what it sends on this one. */
  connect(tab: Tab<Tables, Command>, process: HubProcess<Tables>): void {
    const requests = this.lane(() => process.alive);
    const replies: Lane = this.lane(() => tab.link?.replies === replies && !tab.frozen);
    const receive = process.hub.accept((message) => replies.push(() => tab.client.receive(message)));
    tab.awake = true;
    tab.link = { process, replies };
    tab.client.detach();
    tab.client.attach((message: ToHub) => requests.push(() => receive(message)));
  }

  /** The tab closes, crashes or goes into the back/forward cache. To a hub, these are all the same. */
  leave(tab: Tab<Tables, Command>): void {
    tab.awake = false;
    tab.link = undefined;
    tab.client.suspend();
    tab.client.detach();
    for (const { watching, inbox } of this.hubs) {
      const notify = watching.get(tab.client.id);
      watching.delete(tab.client.id);
      if (notify) inbox.push(notify);
    }
  }

  /** Lets one waiting event happen, and says whether there was one. */
  async step(): Promise<boolean> {
    await new Promise(setImmediate);
    const event = this.pick(this.#lanes.filter(({ lane, open }) => lane.length > 0 && open()))?.lane.shift();
    event?.();
    return event !== undefined;
  }

  async settle(): Promise<void> {
    for (let steps = 0; await this.step(); steps++)
      if (steps > 100_000) throw new Error('The world never comes to rest.');
  }

  /** Lets everything happen, and gives what the promise came to. */
  async outcome<Value>(promise: Promise<Value>): Promise<Value> {
    promise.catch(() => {});
    await this.settle();
    return promise;
  }
}
