// The floor for the hub: one write, or one message to every tab, and nothing else.
import { openDB } from 'idb';

const database = openDB('bare', 1, { upgrade: (created) => void created.createObjectStore('rows') });
const ports: MessagePort[] = [];

/** As durable as the hub's write of a bookmark. */
async function timeWrite(row: unknown): Promise<number> {
  const opened = await database;
  const start = performance.now();
  const transaction = opened.transaction('rows', 'readwrite', { durability: 'strict' });
  void transaction.store.put(row, start);
  transaction.commit();
  await transaction.done;
  return performance.now() - start;
}

addEventListener('connect', (event) => {
  for (const port of (event as MessageEvent).ports) {
    ports.push(port);
    port.onmessage = async ({ data }) => {
      if (data.write) port.postMessage({ writeMs: await timeWrite(data.write) });
      else for (const other of ports) other.postMessage(data);
    };
  }
});
