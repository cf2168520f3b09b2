// One tab of the hub benchmark. It runs the app's own client, rules and signals, and draws nothing.

import { effect } from '@preact/signals';
import { createHubSignals } from '../../src/app/workspace/hub-signals.ts';
import { createSavedItems } from '../../src/app/workspace/saved-items.ts';
import { connectToHub } from '../../src/ui/browser/connect-to-hub.ts';

const PAUSE_MS = 25;

/** The same clock in every tab. */
const now = () => performance.timeOrigin + performance.now();
const pause = () => new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
const bookmark = (index: number) => ({
  documentId: 'bench',
  source: 'bench.json',
  path: ['items', index],
  // In no order, as rows are when they come out of storage.
  addedAt: index < 0 ? Date.now() : (index * 7919) % 10_007,
});

const { port } = new SharedWorker(new URL('./bare-worker.ts', import.meta.url), { type: 'module' });
const reply = () => new Promise<MessageEvent>((resolve) => port.addEventListener('message', resolve, { once: true }));
const arrived = { change: [] as number[], broadcast: [] as number[] };

const hub = connectToHub();
const { bookmarks, merge } = createSavedItems(createHubSignals(hub), { toast: console.log, toastError: console.error });

const tab = {
  arrived,

  async listen(): Promise<void> {
    await hub.ready;
    port.onmessage = ({ data }) => data.broadcast && arrived.broadcast.push(now());
    const before = bookmarks.value.length;
    effect(() => void (bookmarks.value.length > before && arrived.change.push(now())));
  },

  fill: (count: number) => merge({ bookmarks: Array.from({ length: count }, (_, index) => bookmark(index)) }),

  /** Takes the three measurements in turn, so that they meet the same conditions. */
  async drive(rounds: number) {
    const sent = { change: [] as number[], broadcast: [] as number[], writeMs: [] as number[] };
    for (let round = 1; round <= rounds; round++) {
      const added = bookmark(-round);
      port.postMessage({ write: added });
      sent.writeMs.push((await reply()).data.writeMs);
      await pause();

      sent.broadcast.push(now());
      port.postMessage({ broadcast: added });
      await reply();
      await pause();

      sent.change.push(now());
      await hub.send({ type: 'add-bookmark', bookmark: added });
      await pause();
    }
    return sent;
  },
};

declare global {
  interface Window {
    benchTab: typeof tab;
  }
}
window.benchTab = tab;
