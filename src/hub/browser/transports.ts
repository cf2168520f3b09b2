import { randomId } from '../../common/random-id.ts';
import type { ToClient, ToHub } from '../shared/protocol.ts';
import { type Appointment, type InboxMessage, inboxOf, type LobbyMessage, type NumberedReply } from './channels.ts';
import { untilAborted } from './locks.ts';

/** The part of `SharedWorker` that is used. Workers' type libraries lack the class. */
export interface SharedWorkerLike extends EventTarget {
  readonly port: MessagePort;
}

/** One try at reaching a hub. It lasts until `signal` aborts. */
export interface Call {
  signal: AbortSignal;
  opened(send: (message: ToHub) => void): void;
  receive(message: ToClient): void;
  failed(): void;
  /** A message from the hub went missing. */
  lost(): void;
}

export interface Transport {
  dial(call: Call): void;
  /** The hub has stopped answering, though it lives. */
  unseat?(): void;
}

export function sharedTransport(spawn: () => SharedWorkerLike): Transport {
  return {
    dial({ signal, opened, receive, failed }) {
      const worker = spawn();
      worker.addEventListener('error', failed, { signal });
      worker.port.onmessage = ({ data }) => receive(data);
      signal.addEventListener('abort', () => worker.port.close());
      opened((message) => worker.port.postMessage(message));
    },
  };
}

/** Without locks no tab can be elected, so each has a hub of its own, and the hubs converge as peers. */
export function privateTransport(spawn: () => Worker): Transport {
  return {
    dial({ signal, opened, receive }) {
      const worker = spawn();
      worker.onmessage = ({ data }) => receive(data);
      signal.addEventListener('abort', () => worker.terminate());
      worker.postMessage({} satisfies Appointment);
      opened((message) => worker.postMessage(message));
    },
  };
}

/** The tab that holds a lock runs the hub. It does so in a worker, so that a busy page holds up no other tab. */
export function electedTransport(spawn: () => Worker, lobbyName: string, stay: AbortSignal): Transport {
  let candidacy = new AbortController();

  function stand(steal: boolean): void {
    candidacy.abort();
    candidacy = new AbortController();
    const { signal } = candidacy;
    const reign = async () => {
      if (signal.aborted) return;
      const worker = spawn();
      worker.postMessage({ lobby: lobbyName } satisfies Appointment);
      await untilAborted(signal);
      worker.terminate();
    };
    // The request rejects when another tab steals the lock. This one then ends its hub and joins the line again.
    navigator.locks.request(lobbyName, steal ? { steal } : { signal }, reign).catch((error) => {
      if (!signal.aborted && error?.name === 'AbortError') stand(false);
    });
  }

  stay.addEventListener('abort', () => candidacy.abort());
  stand(false);

  return {
    unseat: () => stand(true),
    dial({ signal, opened, receive, lost }) {
      const lobby = new BroadcastChannel(lobbyName);
      const replies = new BroadcastChannel(`${lobbyName}:${randomId()}`);
      let inbox: BroadcastChannel | undefined;
      const send = (message: InboxMessage['message']) => inbox?.postMessage({ replyTo: replies.name, message });

      let expected = 0;
      replies.onmessage = ({ data }: MessageEvent<NumberedReply>) =>
        data.serial === expected++ ? receive(data.message) : lost();
      lobby.onmessage = ({ data }: MessageEvent<LobbyMessage>) => {
        if (data.type !== 'elected' || inbox) return;
        inbox = new BroadcastChannel(inboxOf(lobbyName, data.hub));
        opened(send);
      };
      signal.addEventListener('abort', () => {
        send({ type: 'hang-up' });
        for (const channel of [lobby, replies, inbox]) channel?.close();
      });
      lobby.postMessage({ type: 'who' } satisfies LobbyMessage);
    },
  };
}
