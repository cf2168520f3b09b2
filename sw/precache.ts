// The app's own files. All versions share one cache, so an update fetches only what changed, and a tab on an older
// version still finds its files there after the server has dropped them.
import { PrecacheController } from 'workbox-precaching';
import { appUrl, worker } from './scope.ts';

declare const self: ServiceWorkerGlobalScope;

const cacheName = `lode-app ${appUrl()}`;
const controller = new PrecacheController({ cacheName });
controller.addToCacheList(self.__WB_MANIFEST);

const stored = (key: string) => caches.match(key, { cacheName, ignoreVary: true }).catch(() => undefined);

/** Rejects unless every file arrives with the right hash, which leaves the running version in place. */
export const storeApp = controller.install;

export function isPrecached(address: string): boolean {
  return controller.getCacheKeyForURL(address) !== undefined;
}

export function precachedResponse(address: string): Promise<Response | undefined> {
  return stored(controller.getCacheKeyForURL(address) ?? address);
}

/** Fetches again whatever the browser or the user has wiped. */
export async function healPrecache(event: ExtendableEvent): Promise<void> {
  for (const [url, cacheKey] of controller.getURLsToCacheKeys()) {
    if (await stored(cacheKey)) continue;
    const params = { cacheKey, integrity: controller.getIntegrityForCacheKey(cacheKey) };
    const request = new Request(url, { cache: 'reload' });
    // One file that cannot be had must not keep out the rest. The next visit tries it again.
    await controller.strategy.handle({ event, request, params }).catch(() => undefined);
  }
}

/** Deletes the files of other versions, if `areUnused` confirms that no tab needs them. */
export async function prunePrecache(areUnused: () => Promise<boolean>): Promise<void> {
  const cache = await caches.open(cacheName);
  const current = new Set(controller.getURLsToCacheKeys().values());
  const others = (await cache.keys()).filter(({ url }) => !current.has(url));
  if (others.length === 0 || !(await areUnused())) return;
  // They could as well be the files of the next version.
  if (worker.registration.installing || worker.registration.waiting) return;
  await Promise.all(others.map((request) => cache.delete(request)));
}
