import type { Client } from '../client/client.ts';
import { holdLock, lifeLock, whenFree } from './locks.ts';
import {
  electedTransport,
  privateTransport,
  type SharedWorkerLike,
  sharedTransport,
  type Transport,
} from './transports.ts';

const PING_MS = 1000;
/** Pings are counted, not timed, so that a tab that was asleep does not blame the hub. */
const MISSED_PINGS = 5;

export interface ConnectOptions {
  /** The name that the hub's script passes to `serve`. */
  name: string;
  /** Starts the hub's script as a `SharedWorker`. */
  sharedWorker: () => SharedWorkerLike;
  /** Starts the same script as a `Worker`, for when the shared one is missing or fails. */
  worker: () => Worker;
  /** Who this client is to the rules. Default: an id that is new at every page load. */
  identity?: string;
}

/** Keeps the client attached to a living hub until `stay` aborts. */
export async function stayConnected<Tables, Command>(
  client: Client<Tables, Command>,
  { name, sharedWorker, worker }: ConnectOptions,
  stay: AbortSignal,
): Promise<void> {
  const hasLocks = await holdLock(lifeLock(name, client.id), stay);
  if (stay.aborted) return;

  const shared = sharedTransport(sharedWorker);
  let transport: Transport = hasLocks ? shared : privateTransport(worker);
  let call = new AbortController();
  let missedPings = 0;
  let patience = MISSED_PINGS;
  let ping = () => {};

  function hangUp(): void {
    call.abort();
    ping = () => {};
    client.detach();
  }

  function elect(): void {
    // This module's address changes with each release, and so each release elects its own hub.
    transport = electedTransport(worker, `hub:${name}:lobby:${import.meta.url}`, stay);
    dial();
  }

  function dial(): void {
    hangUp();
    call = new AbortController();
    missedPings = 0;
    const { signal } = call;
    const redial = () => !signal.aborted && dial();
    try {
      transport.dial({
        signal,
        failed: elect,
        lost: redial,
        opened(send) {
          ping = () => send({ type: 'ping' });
          client.attach(send);
        },
        receive(message) {
          if (signal.aborted) return;
          missedPings = 0;
          if (message.type === 'welcome') {
            patience = MISSED_PINGS;
            if (hasLocks) whenFree(lifeLock(name, message.hub), signal).then(redial, () => {});
          }
          client.receive(message);
        },
      });
    } catch (error) {
      if (transport !== shared) throw error;
      elect();
    }
  }

  const watchdog = setInterval(() => {
    if (!client.isWaiting) return;
    if (++missedPings <= patience) return ping();
    // A slow machine needs longer to start a hub, and would never get one if each were unseated as early.
    patience *= 2;
    transport.unseat?.();
    dial();
  }, PING_MS);

  stay.addEventListener('abort', () => {
    clearInterval(watchdog);
    client.suspend();
    hangUp();
  });
  dial();
}
