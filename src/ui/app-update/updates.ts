import { signal } from '@preact/signals';
import { ASK_VERSION, STAY_AWAKE, TAB_READY, VERSION_META } from '../../platform/app-version.ts';

/** A newer version than this tab's is stored whole, and a reload will show it. */
export const updateIsReady = signal(false);

const CHECK_EVERY_MS = 60 * 60 * 1000;
const WAKE_EVERY_MS = 5000;

const tabVersion = document.querySelector<HTMLMetaElement>(`meta[name="${VERSION_META}"]`)?.content;

const loadWorkbox = () => import('workbox-window');

async function compareWith(worker: ServiceWorker | null): Promise<void> {
  const { messageSW } = await loadWorkbox();
  if (worker) updateIsReady.value = (await messageSW(worker, ASK_VERSION)) !== tabVersion;
}

async function checkForUpdate(registration: ServiceWorkerRegistration): Promise<void> {
  try {
    await registration.update();
  } catch {
    return; // Offline.
  }
  // The page comes from the network first, so while a version installs, this tab may be the one that is ahead.
  if (!registration.installing && !registration.waiting) await compareWith(registration.active);
}

/** Firefox stops a service worker 30 s after its last event, and with it any fetch that is still passing through. */
function keepAwakeInFirefox(serviceWorker: ServiceWorkerContainer): void {
  if (!navigator.userAgent.includes('Gecko/')) return;
  setInterval(() => serviceWorker.controller?.postMessage(STAY_AWAKE), WAKE_EVERY_MS);
}

/** Registers the service worker and watches for new versions. Where there can be none, the app runs online only. */
export async function startUpdates(): Promise<void> {
  if (!navigator.serviceWorker || import.meta.env.DEV) return;
  const { serviceWorker } = navigator;
  keepAwakeInFirefox(serviceWorker);

  // Workbox's events stop after the first update that another tab finds, so this listens to the browser's.
  serviceWorker.addEventListener('controllerchange', () => compareWith(serviceWorker.controller));
  serviceWorker.addEventListener('message', ({ data, ports }) => {
    if (data?.type === ASK_VERSION.type) ports[0]?.postMessage(tabVersion);
  });

  const registration = await loadWorkbox()
    .then(({ Workbox }) => new Workbox('./sw.js').register())
    .catch(() => serviceWorker.getRegistration())
    .catch(() => undefined);
  if (!registration) return;

  const refresh = () => {
    registration.active?.postMessage(TAB_READY);
    void checkForUpdate(registration);
  };
  refresh();
  addEventListener('online', refresh);
  document.addEventListener('visibilitychange', () => document.hidden || refresh());
  setInterval(refresh, CHECK_EVERY_MS);
}
