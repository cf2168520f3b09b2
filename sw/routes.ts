import type { RouteHandlerCallback } from 'workbox-core';
import { registerRoute } from 'workbox-routing';
import { isLibraryRequest } from '../src/library/background-work.ts';
import { networkFirst } from './network-first.ts';
import { precachedResponse } from './precache.ts';
import { appUrl, isAppPage } from './scope.ts';
import { receiveShare, SHARE_PATH } from './share-target.ts';

/** A secret must leave no trace in a cache, and part of a copy must never be joined to part of the original. */
function isLeftToTheBrowser(request: Request): boolean {
  return request.headers.has('Authorization') || request.headers.has('Range') || isLibraryRequest(request);
}

/** The name of a hashed asset changes with its contents, so a stored one is never stale. */
const hashedAsset: RouteHandlerCallback = async ({ request }) =>
  (await precachedResponse(request.url)) ?? fetch(request);

/** The page finds its files by relative links, so from any other path it is reached by a redirect. */
const navigation: RouteHandlerCallback = (options) =>
  networkFirst.handle(options).catch((error) => {
    if (isAppPage(options.url.href)) throw error;
    return Response.redirect(appUrl(options.url.search));
  });

export function handleRequests(): void {
  registerRoute(({ url }) => url.href.startsWith(appUrl('assets/')), hashedAsset);
  registerRoute(({ request }) => request.mode === 'navigate', navigation);
  registerRoute(({ request }) => !isLeftToTheBrowser(request), networkFirst);
  registerRoute(appUrl(SHARE_PATH), receiveShare, 'POST');
}
