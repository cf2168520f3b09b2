import { randomId } from '../../common/random-id.ts';
import { Client } from '../client/client.ts';
import type { HubClient } from '../client/types.ts';
import { type ConnectOptions, stayConnected } from './stay-connected.ts';

/** Connects this tab to the hub, and again whenever the hub dies or the tab wakes. */
export function connect<Tables, Command>(options: ConnectOptions): HubClient<Tables, Command> {
  const client = new Client<Tables, Command>(randomId(), options.identity);
  const listening = new AbortController();
  let stay: AbortController | undefined;

  function wake(): void {
    if (stay) return;
    stay = new AbortController();
    void stayConnected(client, options, stay.signal);
  }

  // A sleeping tab lets go of its locks, so that others take over its work and the browser may cache the page.
  function sleep(): void {
    stay?.abort();
    stay = undefined;
  }

  // `freeze` and `resume` are fired at the document and do not bubble, so they are caught on their way down.
  const listen = { capture: true, signal: listening.signal };
  for (const event of ['pagehide', 'freeze']) globalThis.addEventListener(event, sleep, listen);
  for (const event of ['pageshow', 'resume']) globalThis.addEventListener(event, wake, listen);
  client.subscribe(() => {
    if (client.status !== 'closed') return;
    listening.abort();
    sleep();
  });

  wake();
  return client;
}
