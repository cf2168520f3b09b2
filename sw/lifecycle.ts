import { ASK_VERSION, TAB_READY } from '../src/platform/app-version.ts';
import { healPrecache, prunePrecache, storeApp } from './precache.ts';
import { openTabs, worker } from './scope.ts';

declare const APP_VERSION: string;

/** A frozen tab does not answer, and then counts as being on another version. */
const ANSWER_WITHIN_MS = 5000;

function versionOf(tab: Client): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  tab.postMessage(ASK_VERSION, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    setTimeout(resolve, ANSWER_WITHIN_MS);
  });
}

async function allTabsAreCurrent(): Promise<boolean> {
  const versions = await Promise.all((await openTabs()).map(versionOf));
  return versions.every((version) => version === APP_VERSION);
}

async function mendAndTidy(event: ExtendableEvent): Promise<void> {
  // A hard reload bypasses the service worker, and leaves the tab without one until it is claimed.
  await worker.clients.claim();
  await healPrecache(event);
  await prunePrecache(allTabsAreCurrent);
}

/** A new version takes over as soon as it is stored whole. That harms no open tab, as its files are kept. */
export function handleLifecycle(): void {
  worker.addEventListener('install', (event) => event.waitUntil(storeApp(event).then(() => worker.skipWaiting())));
  worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));
  worker.addEventListener('message', (event) => {
    if (event.data?.type === ASK_VERSION.type) event.ports[0]?.postMessage(APP_VERSION);
    if (event.data?.type === TAB_READY.type) event.waitUntil(mendAndTidy(event));
  });
}
