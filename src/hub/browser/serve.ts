import { randomId } from '../../common/random-id.ts';
import { Hub } from '../server/hub.ts';
import type { ToClient, ToHub } from '../shared/protocol.ts';
import type { Rules } from '../shared/rules.ts';
import { type Appointment, type InboxMessage, inboxOf, type LobbyMessage, type NumberedReply } from './channels.ts';
import { indexedDbStorage } from './indexed-db.ts';
import { holdLock, lifeLock, untilAborted, whenFree } from './locks.ts';

const ROLL_CALL_MS = 1000;

interface Port {
  postMessage(message: ToClient): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

interface WorkerScope extends Port {
  onconnect: ((event: MessageEvent) => void) | null;
}

type Accept = (send: (message: ToClient) => void) => (message: ToHub) => void;

function servePort(port: Port, accept: Accept): void {
  const receive = accept((message) => port.postMessage(message));
  port.onmessage = ({ data }) => receive(data);
}

function serveLobby(name: string, hub: string, accept: Accept): void {
  const links = new Map<string, { replies: BroadcastChannel; receive(message: ToHub): void }>();
  new BroadcastChannel(inboxOf(name, hub)).onmessage = ({ data: { replyTo, message } }: MessageEvent<InboxMessage>) => {
    if (message.type === 'hang-up') {
      links.get(replyTo)?.replies.close();
      links.delete(replyTo);
      return;
    }
    if (!links.has(replyTo)) {
      let serial = 0;
      const receive = accept((message) =>
        links.get(replyTo)?.replies.postMessage({ serial: serial++, message } satisfies NumberedReply),
      );
      links.set(replyTo, { replies: new BroadcastChannel(replyTo), receive });
    }
    links.get(replyTo)?.receive(message);
  };

  const lobby = new BroadcastChannel(name);
  const introduce = () => lobby.postMessage({ type: 'elected', hub } satisfies LobbyMessage);
  lobby.onmessage = ({ data }: MessageEvent<LobbyMessage>) => data.type === 'who' && introduce();
  introduce();
}

/** Without locks, a client is taken for gone when it is first seen. One that lives joins again, and is believed. */
function doubtOnce(): (client: string) => Promise<void> {
  const doubted = new Set<string>();
  return async (client) => {
    if (doubted.has(client)) await untilAborted();
    doubted.add(client);
  };
}

/** Call this in the hub's script, which may run as a shared or a dedicated worker. `name` names the database. */
export function serve<Tables, Command>(name: string, rules: Rules<Tables, Command>): void {
  const scope = globalThis as unknown as WorkerScope;
  const id = randomId();
  const peers = new BroadcastChannel(`hub:${name}:peers`);

  const started = holdLock(lifeLock(name, id)).then((hasLocks) => {
    const hub = new Hub(rules, {
      id,
      storage: indexedDbStorage(name),
      tellPeers: (message) => peers.postMessage(message),
      whenGone: hasLocks ? (client) => whenFree(lifeLock(name, client)) : doubtOnce(),
    });
    peers.onmessage = ({ data }) => hub.hearPeer(data);
    setInterval(() => hub.callRoll(), ROLL_CALL_MS);
    return hub;
  });

  const accept: Accept = (send) => {
    const link = started.then((hub) => hub.accept(send));
    return (message) => void link.then((receive) => receive(message));
  };

  scope.onconnect = ({ ports: [port] }) => port && servePort(port, accept);
  scope.onmessage = ({ data: { lobby } }: MessageEvent<Appointment>) =>
    lobby ? serveLobby(lobby, id, accept) : servePort(scope, accept);
}
