import { savedResponse } from '../src/library/background-work.ts';
import { isPrecached, precachedResponse } from './precache.ts';
import { appUrl, isAppPage } from './scope.ts';

export const RUNTIME_CACHE = 'lode-runtime';

export function isAppFile(address: string): boolean {
  return isAppPage(address) || isPrecached(address);
}

/** What can stand in for the network's answer. */
export async function findCopy({ url }: Request): Promise<Response | undefined> {
  if (isAppFile(url)) return precachedResponse(isAppPage(url) ? appUrl('index.html') : url);
  const cached = () => caches.match(url, { cacheName: RUNTIME_CACHE, ignoreVary: true }).catch(() => undefined);
  return (await savedResponse(url)) ?? cached();
}
